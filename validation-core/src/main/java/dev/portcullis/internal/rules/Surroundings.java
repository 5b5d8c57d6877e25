package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.PropertyPaths;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What lies around the rules that are being compiled: the method's parameters, and the root of the input. A rule string
 * names only what its {@link Naming} knows, but an application's step can ask for any of these while it runs.
 *
 * @param parameters tells where each parameter's value is while the rules run
 * @param roots the values whose fields go by their own names, nearest first
 * @param parameterDepth how deep in the data a value is that is a parameter itself; -1 if none is
 */
public record Surroundings(
        Signature signature,
        Function<Signature.Parameter, Start> parameters,
        List<Start> roots,
        int parameterDepth,
        Declared declared) {

    public static final Surroundings NONE = ofArguments(Signature.NONE);

    /** Where the rules were written, which decides what a name means that could mean several things. */
    public enum Declared {
        /** In a schema or in {@code @Validate}, whose own names come first. */
        IN_SCHEMA,
        /** As {@code path=rules} lines of {@code @Rules}: a parameter, then the annotated object, then the root. */
        IN_LINES,
        /** In {@code @Rules} on a value: a parameter, then the root, then the object that holds the value. */
        ON_VALUE,
        /** Below the top level of a Cerberus schema: a parameter, then the root. */
        NESTED
    }

    /**
     * A value from which paths start.
     *
     * @param from {@link FieldRef#TOP} or {@link FieldRef#OUTER}
     * @param path the way from there to the value
     */
    public record Start(int from, PathPattern path, Supplier<TypedPosition> type) {

        boolean declares(PathPattern written) {
            return PropertyPaths.declares(List.of(type.get()), written);
        }

        FieldRef locate(PathPattern written) {
            return FieldRef.from(from, path.plus(PropertyPaths.inData(List.of(type.get()), written)));
        }
    }

    /** For rules over the map of all a method's arguments. */
    public static Surroundings ofArguments(Signature signature) {
        List<Start> roots = signature.parameters().stream()
                .filter(Signature.Parameter::unnamed)
                .map(parameter -> byName(FieldRef.TOP, parameter.name(), parameter.type()))
                .toList();
        return new Surroundings(
                signature,
                parameter ->
                        byName(parameter.checked() ? FieldRef.TOP : FieldRef.OUTER, parameter.name(), parameter.type()),
                roots,
                signature.parameters().isEmpty() ? -1 : 1,
                Declared.IN_SCHEMA);
    }

    /** For the rules of a body, which is the parameter of this name. */
    public static Surroundings ofBody(Signature signature, String name, TypedPosition type) {
        return aroundBody(signature, name, new Start(FieldRef.TOP, PathPattern.ROOT, () -> type), 0);
    }

    /** For rules that run on one object inside a body. They find the body among the parameters. */
    public static Surroundings ofObjectInBody(Signature signature, String name, TypedPosition type) {
        return aroundBody(signature, name, byName(FieldRef.OUTER, name, () -> type), -1);
    }

    private static Surroundings aroundBody(Signature signature, String name, Start body, int depth) {
        return new Surroundings(
                signature,
                other -> other.name().equals(name) ? body : byName(FieldRef.OUTER, other.name(), other.type()),
                List.of(body),
                depth,
                Declared.IN_SCHEMA);
    }

    private static Start byName(int from, String name, Supplier<TypedPosition> type) {
        return new Start(from, PathPattern.ROOT.plus(PathPattern.Segment.named(name)), type);
    }

    /** For the rules inside one of the arguments. If it has fields, they go by their own names. */
    public Surroundings insideArgument(String name, TypedPosition type) {
        Layout layout = type.layout();
        boolean hasFields = !(layout instanceof ScalarLayout
                || layout instanceof Layout.Constants
                || layout instanceof Layout.Sequence);
        return hasFields ? withRoot(byName(FieldRef.TOP, name, () -> type)) : this;
    }

    /** For the rules of a type that is the whole input, unless the root is known already. */
    public Surroundings orRoot(TypedPosition type) {
        return roots.isEmpty() ? withRoot(new Start(FieldRef.TOP, PathPattern.ROOT, () -> type)) : this;
    }

    private Surroundings withRoot(Start nearest) {
        List<Start> all = Stream.concat(Stream.of(nearest), roots.stream()).toList();
        return new Surroundings(signature, parameters, all, parameterDepth, declared);
    }

    public Surroundings declared(Declared where) {
        return new Surroundings(signature, parameters, roots, parameterDepth, where);
    }

    /** The place of a path that starts with a parameter's name; null for any other. */
    @Nullable
    FieldRef parameter(PathPattern written) {
        List<PathPattern.Segment> path = written.segments();
        Signature.Parameter parameter =
                path.isEmpty() ? null : signature.named(path.get(0).name());
        return parameter == null
                ? null
                : parameters.apply(parameter).locate(new PathPattern(path.subList(1, path.size())));
    }

    /** The place of a path that starts with a property of a root; null for any other. */
    @Nullable
    FieldRef declaredField(PathPattern written) {
        return roots.stream()
                .filter(root -> root.declares(written))
                .findFirst()
                .map(root -> root.locate(written))
                .orElse(null);
    }

    /** The place of a key that nothing declares. */
    FieldRef undeclaredField(PathPattern written) {
        return roots.isEmpty()
                ? FieldRef.from(FieldRef.ROOT, written)
                : roots.get(0).locate(written);
    }
}
