package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Shape;
import dev.portcullis.internal.data.Wrapper;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.PropertyPaths;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
 * @param envelopes the parameters, such as a Message, that stand for their content, with their declared classes
 * @param parameterDepth how deep in the data a value is that is a parameter itself; -1 if none is
 */
public record Surroundings(
        Signature signature,
        Function<Signature.Parameter, Start> parameters,
        List<Start> roots,
        Map<String, Class<?>> envelopes,
        int parameterDepth,
        Declared declared) {

    public static final Surroundings NONE = ofArguments(Signature.NONE, Map.of());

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
    public static Surroundings ofArguments(Signature signature, Map<String, Class<?>> envelopes) {
        List<Start> roots = signature.parameters().stream()
                .filter(Signature.Parameter::unnamed)
                .map(parameter -> byName(FieldRef.TOP, parameter.name(), parameter.type()))
                .toList();
        return new Surroundings(
                signature,
                parameter ->
                        byName(parameter.checked() ? FieldRef.TOP : FieldRef.OUTER, parameter.name(), parameter.type()),
                roots,
                envelopes,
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
                Map.of(),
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
        return new Surroundings(signature, parameters, all, envelopes, parameterDepth, declared);
    }

    public Surroundings declared(Declared where) {
        return new Surroundings(signature, parameters, roots, envelopes, parameterDepth, where);
    }

    /** The name of a parameter's whole envelope among the values outside the data. No Java name is like it. */
    public static String envelopeKey(String parameter) {
        return "envelope of " + parameter;
    }

    /**
     * The place of a path that names a part of an envelope, as {@code message.headers.tenant} does; null for any other.
     * Read from the content, it would give a key that the sender chose.
     */
    @Nullable
    FieldRef partOfEnvelope(PathPattern written) {
        List<PathPattern.Segment> path = written.segments();
        Class<?> type = path.size() < 2 ? null : envelopes.get(path.get(0).name());
        if (type == null || !Shape.of(type).names().contains(path.get(1).name())) {
            return null;
        }
        PathPattern rest = new PathPattern(path.subList(2, path.size()));
        if (path.get(1).name().equals(Objects.requireNonNull(Wrapper.of(type)).property())) {
            return FieldRef.from(
                    FieldRef.TOP, PathPattern.ROOT.plus(path.get(0)).plus(rest));
        }
        PathPattern.Segment whole =
                PathPattern.Segment.named(envelopeKey(path.get(0).name()));
        return FieldRef.from(
                FieldRef.OUTER, PathPattern.ROOT.plus(whole).plus(path.get(1)).plus(rest));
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

    /**
     * Whether a path starts with a name that a root has both as a parameter and as a property, and means the property.
     * In {@code email.backup} it means the parameter, if the root has a {@code backup} too.
     */
    boolean meansPropertyOfNamesake(PathPattern written) {
        List<PathPattern.Segment> path = written.segments();
        Signature.Parameter parameter =
                path.isEmpty() ? null : signature.named(path.get(0).name());
        if (parameter == null) {
            return false;
        }
        Start namesake = parameters.apply(parameter);
        return roots.stream()
                .filter(root -> root.declares(written))
                .findFirst()
                .filter(root -> root.from() == namesake.from() && root.path().equals(namesake.path()))
                .filter(root -> !root.declares(new PathPattern(path.subList(1, path.size()))))
                .isPresent();
    }

    /** The name of a variable of the request's path among the values outside the data. No Java name is like it. */
    public static String pathVariableKey(String variable) {
        return "path variable " + variable;
    }

    /**
     * The name of an argument of the JDK or Spring, such as a Principal, among the values outside the data. It does not go by
     * its own name, since {@code model} or {@code locale} usually means a field.
     */
    public static String platformKey(String parameter) {
        return "platform argument " + parameter;
    }

    /** Where the variable of this name is if the request's path has one; null if the name can't be a variable's. */
    @Nullable
    FieldRef pathVariable(PathPattern written) {
        return written.size() != 1 || signature.equals(Signature.NONE)
                ? null
                : FieldRef.from(
                        FieldRef.OUTER,
                        PathPattern.ROOT.plus(PathPattern.Segment.named(
                                pathVariableKey(written.segments().get(0).name()))));
    }

    /** The place of a header whose name is written in another letter case; null for any other path. */
    @Nullable
    FieldRef header(PathPattern written) {
        Signature.Parameter header = written.size() == 1
                ? signature.inAnyCase(written.segments().get(0).name())
                : null;
        return header == null ? null : parameters.apply(header).locate(PathPattern.ROOT);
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
