package dev.portcullis.internal.arguments;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.annotations.TypeNaming;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.PathPattern.Segment;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.Signature;
import dev.portcullis.internal.type.PropertyPaths;
import dev.portcullis.internal.type.TypedPosition;
import java.lang.annotation.Target;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the paths on a method: each starts with a parameter's name, or is a field of the body or form object. */
final class ParameterNaming implements Naming {

    private final TypeNaming types;
    private final List<String> names;
    private final Map<String, Signature.Parameter> bodies = new HashMap<>();
    private final @Nullable String unnamed;

    ParameterNaming(List<Parameter> parameters, TypedPosition all, Signature signature) {
        for (Parameter parameter : parameters) {
            Signature.Parameter declared = signature.named(parameter.name());
            if (parameter.form() == Parameter.Form.BODY && declared != null) {
                bodies.put(parameter.name(), declared);
            }
        }
        boolean sent = parameters.stream().anyMatch(parameter -> parameter.form() != Parameter.Form.JAVA);
        this.types = new TypeNaming(all, sent, Map.of());
        this.names = parameters.stream().map(Parameter::name).toList();
        this.unnamed = parameters.stream()
                .filter(parameter -> !parameter.named())
                .map(Parameter::name)
                .findFirst()
                .orElse(null);
    }

    @Override
    public PathPattern field(PathPattern written, List<Call> rules) {
        return types.field(absolute(written), rules);
    }

    @Override
    public Target reference(PathPattern written) {
        Target target = types.reference(absolute(written));
        List<Segment> path = target.path().segments();
        Signature.Parameter body =
                path.isEmpty() ? null : bodies.get(path.get(0).name());
        if (body == null) {
            return target;
        }
        // A body's data has the mapper's names, which only the body's own type knows.
        PathPattern inside = inBody(path);
        try {
            namingOf(body).reference(inside);
        } catch (SchemaException unknown) {
            Doubts.report(
                    written.toString(),
                    "A rule reads a field that is not there. " + unknown.problem(),
                    unknown.remedy());
        }
        PathPattern inData = PropertyPaths.inData(List.of(body.type().get()), inside);
        return new Target(PathPattern.ROOT.plus(path.get(0)).plus(inData), false);
    }

    @Override
    public boolean knows(PathPattern written) {
        if (written.size() == 0 || names.contains(written.segments().get(0).name())) {
            return written.size() > 0;
        }
        return unnamed != null && types.knowsInside(unnamed, written);
    }

    @Override
    public List<TypedPosition> typesAt(Target field) {
        List<Segment> path = field.path().segments();
        Signature.Parameter body =
                path.isEmpty() ? null : bodies.get(path.get(0).name());
        return body == null ? types.typesAt(field) : namingOf(body).typesAt(new Target(inBody(path), false));
    }

    private static TypeNaming namingOf(Signature.Parameter body) {
        return new TypeNaming(body.type().get(), true, Map.of());
    }

    private static PathPattern inBody(List<Segment> path) {
        return new PathPattern(path.subList(1, path.size()));
    }

    private PathPattern absolute(PathPattern written) {
        if (written.size() == 0 || names.contains(written.segments().get(0).name())) {
            return written;
        }
        if (unnamed != null) {
            return PathPattern.ROOT.plus(Segment.named(unnamed)).plus(written);
        }
        Segment first = written.segments().get(0);
        if (first.wildcard()) {
            return written;
        }
        String otherwise = names.isEmpty() ? "Remove the rule." : "It has: " + String.join(", ", names) + ".";
        throw new SchemaException(
                written.toString(),
                "The method has no parameter \"" + first.name() + "\".",
                Spelling.didYouMean(first.name(), names, otherwise));
    }
}
