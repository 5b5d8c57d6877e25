package dev.portcullis.internal.jackson;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.ClassScoped;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.type.DataConverter;
import dev.portcullis.internal.type.DeclaredType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;

/** Makes an object of the data that a validator has normalized. */
public final class DataBinder {
    private static final ClassScoped<ObjectMapper> MAPPERS = new ClassScoped<>(() -> JsonMapper.builder()
            .annotationIntrospector(new JavaNamesToo())
            .addModule(DateConversion.module())
            // Whether a value may be missing is for the schema to say, and it has said so.
            .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .build());

    private DataBinder() {}

    /** The object. If the type refuses the data, this throws what {@code refused} makes of that. */
    public static @Nullable Object bind(Object data, Type type, Function<Refusal, RuntimeException> refused) {
        ObjectMapper mapper = MAPPERS.get(
                type instanceof Class<?> plain
                        ? List.of(plain)
                        : JavaTypes.declared(type).classes());
        try (JsonParser parser = new DataParser(DataParser.contextOf(mapper), data, true)) {
            return mapper.readerFor(mapper.constructType(type)).readValue(parser);
        } catch (InvalidDefinitionException wrong) {
            throw new SchemaException(
                    type.getTypeName(),
                    "Jackson cannot make an object of this type.",
                    "Use a record, or give it a creator.");
        } catch (RuntimeException refusal) {
            throw refused.apply(Refusal.of(placeOf(refusal, data), refusal));
        }
    }

    /** A {@link DataConverter} that knows no application's mapper. */
    public static @Nullable Object convert(Object data, DeclaredType type) {
        return convert(data, type, MAPPERS.get(type.classes()));
    }

    static @Nullable Object convert(Object data, DeclaredType type, ObjectMapper mapper) {
        try (JsonParser parser = new DataParser(DataParser.contextOf(mapper), data, true)) {
            return mapper.readerFor(JavaTypes.resolved(type, mapper.getTypeFactory()))
                    .without(DeserializationFeature.ACCEPT_FLOAT_AS_INT, DeserializationFeature.UNWRAP_ROOT_VALUE)
                    .readValue(parser);
        } catch (RuntimeException refused) {
            return null;
        }
    }

    /** Where a refusal happened, as far as the data has such a place. */
    private static Path placeOf(RuntimeException refusal, Object data) {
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

    /** Data that was read from an object, or checked by its type, has the Java names of the properties. */
    @SuppressWarnings("serial") // The mapper is never serialized.
    private static final class JavaNamesToo extends JacksonAnnotationIntrospector {
        @Override
        public List<PropertyName> findPropertyAliases(MapperConfig<?> config, Annotated annotated) {
            List<PropertyName> aliases = new ArrayList<>(
                    Objects.requireNonNullElse(super.findPropertyAliases(config, annotated), List.of()));
            String name = annotated instanceof AnnotatedMember member ? findImplicitPropertyName(config, member) : null;
            name = annotated instanceof AnnotatedField field ? field.getName() : name;
            if (name != null) {
                aliases.add(PropertyName.construct(name));
            }
            return aliases;
        }
    }
}
