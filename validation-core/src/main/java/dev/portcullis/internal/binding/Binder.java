package dev.portcullis.internal.binding;

import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.message.WordedFailure;
import dev.portcullis.internal.types.DataParser;
import dev.portcullis.internal.types.DeclaredType;
import dev.portcullis.internal.types.Decoder;
import dev.portcullis.internal.types.TypeChecks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.deser.DeserializationContextExt;

/** Hands normalized data to the application's mapper, and tells where the mapper or the application refused it. */
final class Binder {

    private final ObjectMapper mapper;
    private final ObjectReader reader;
    private final @Nullable String rootName;

    Binder(ObjectMapper mapper, DeclaredType type, @Nullable Class<?> view) {
        JavaType resolved = type.resolved(mapper.getTypeFactory());
        ObjectReader typed = mapper.readerFor(resolved).withRootName("");
        this.mapper = mapper;
        this.reader = view == null ? typed : typed.withView(view);
        this.rootName = mapper.deserializationConfig().useRootWrapping()
                ? Decoder.context(mapper).findRootName(resolved).getSimpleName()
                : null;
    }

    /** The value itself, out of the object that a mapper with root names expects around it. */
    @Nullable
    Object unwrapRoot(@Nullable Object parsed) {
        if (rootName == null || !Values.exists(parsed)) {
            return parsed;
        }
        if (parsed instanceof Members members && members.size() == 1 && members.containsKey(rootName)) {
            return members.get(rootName);
        }
        throw Unreadable.body(Complaint.of("map").as("keys").with("values", List.of(rootName)));
    }

    /** The path as it is in the body that was sent. */
    Path wrapRoot(Path path) {
        return rootName == null ? path : new Path(List.of(rootName)).plus(path);
    }

    /** Throws whatever the mapper does, and that may quote the data. */
    @Nullable
    Object bind(Object data) {
        DeserializationContextExt context = Decoder.context(mapper);
        try (JsonParser parser = new DataParser(context, data)) {
            context.assignParser(parser);
            return reader.readValue(parser);
        }
    }

    /** Where a refusal happened, as far as the data has such a place. */
    static Path placeOf(RuntimeException refusal, @Nullable Object data) {
        List<Object> segments = new ArrayList<>();
        Object value = data;
        for (JacksonException.Reference step : refusal instanceof JacksonException located
                ? located.getPath()
                : List.<JacksonException.Reference>of()) {
            Object segment = step.getPropertyName() == null ? (Object) step.getIndex() : step.getPropertyName();
            value = Containers.get(value, segment.toString());
            if (value == Values.ABSENT) {
                break;
            }
            segments.add(segment);
        }
        return new Path(segments);
    }

    /** The violations that a constructor or setter threw, or else one that says no more than that it refused. */
    static List<Failure> failures(RuntimeException refusal, Path place) {
        Throwable cause = refusal instanceof JacksonException ? refusal.getCause() : refusal;
        if (!(cause instanceof ViolationException own)) {
            return List.of(Failure.at(place, TypeChecks.REFUSED));
        }
        return own.violations().stream()
                .map(violation -> violation instanceof WordedFailure worded
                        ? worded
                        : (WordedFailure) Violation.of(violation.path(), violation.code(), violation.message()))
                .map(worded -> Report.moved(WordedFailure.failureOf(worded), place::plus))
                .toList();
    }
}
