package dev.portcullis.internal.arguments;

import dev.portcullis.Schema;
import dev.portcullis.UnknownFields;
import dev.portcullis.internal.annotations.TypeCheckOptions;
import dev.portcullis.internal.annotations.TypeCheckOptions.Origin;
import dev.portcullis.internal.annotations.TypeCheckOptions.Part;
import dev.portcullis.internal.annotations.TypeNaming;
import dev.portcullis.internal.annotations.TypeTreeBuilder;
import dev.portcullis.internal.arguments.Parameter.Form;
import dev.portcullis.internal.compile.CleanupTree;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.compile.WrapperParts;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Wrapper;
import dev.portcullis.internal.input.FailureMerger;
import dev.portcullis.internal.input.InputOptions;
import dev.portcullis.internal.input.RulePaths;
import dev.portcullis.internal.input.SchemaTypeLinker;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.message.Texts;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.rules.Signature;
import dev.portcullis.internal.rules.Surroundings;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.type.JavaLayouts;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Builds the trees over the map of a method's parameters, from the method's schemas, their own and their types. */
final class ArgumentTrees {

    private final Settings settings;
    private final Surroundings surroundings;
    private final List<Parameter> parameters;
    private final List<Schema> onMethod;
    private final Map<String, TypedPosition> positions = new LinkedHashMap<>();
    private final Set<String> wholeEnvelopes;
    private final TypedPosition all;
    private final ParameterNaming naming;
    private final Map<String, Naming> relative = new HashMap<>();
    private final List<Node> schemas = new ArrayList<>();
    private final Comparator<Path> order;
    private final Node rules;

    ArgumentTrees(Settings settings, List<Parameter> parameters, List<Schema> onMethod, Signature signature) {
        this.settings = settings;
        this.parameters = parameters;
        this.onMethod = onMethod;
        this.wholeEnvelopes = WholeEnvelopes.among(parameters, onMethod, settings);
        Map<String, Class<?>> opened = parameters.stream()
                .filter(parameter -> WholeEnvelopes.isEnvelope(parameter) && !isWhole(parameter))
                .collect(Collectors.toUnmodifiableMap(
                        Parameter::name, parameter -> parameter.type().raw()));
        this.surroundings = Surroundings.ofArguments(signature, opened);
        JavaLayouts layouts = JavaTypes.layouts();
        parameters.forEach(parameter -> positions.put(parameter.name(), positionOf(parameter, layouts)));
        this.all = ObjectLayout.ofParameters(positions);
        this.naming = new ParameterNaming(parameters, all, signature);
        boolean textual = parameters.stream().anyMatch(parameter -> parameter.form() == Form.TEXT);
        for (Schema schema : onMethod) {
            schemas.add(withPolicies(
                    SchemaDefinition.of(schema).tree(new Compilation(settings, naming, textual, surroundings))));
        }
        this.order = FailureMerger.orderOf(List.copyOf(schemas)).thenComparing(FailureMerger.orderOf(all));
        Map<String, Node> own = new LinkedHashMap<>();
        for (Parameter parameter : parameters) {
            if (parameter.form() != Form.BODY) {
                own.put(parameter.name(), ownSchemas(parameter));
            }
        }
        List<Node> trees = new ArrayList<>(schemas);
        schemas.add(fields(own));
        own.replaceAll((name, node) -> both(node, ofType(parameter(name), Part.RULES)));
        trees.add(fields(own));
        this.rules = SchemaTypeLinker.join(
                trees,
                all,
                path -> !path.isEmpty()
                        && positions.containsKey(path.get(0))
                        && parameter(path.get(0)).options().strictTypes(),
                null);
        for (Parameter parameter : parameters) {
            if (parameter.form() == Form.JAVA) {
                EntityExclusions.report(parameter.name(), position(parameter), rules);
            }
        }
    }

    /** The names of the envelope parameters that stand for their content. */
    Set<String> openedEnvelopes() {
        return surroundings.envelopes().keySet();
    }

    /** Whether the rules see a parameter's envelope itself, rather than its content. */
    boolean isWhole(Parameter parameter) {
        return !wholeEnvelopes.isEmpty() && wholeEnvelopes.contains(parameter.name());
    }

    /** Where a parameter leaves a class open, only the value can tell whether a path names a part of a wrapper. */
    WrapperParts wrapperParts(Parameter parameter) {
        TypedPosition position = position(parameter);
        boolean open = parameter.form() == Form.JAVA
                && position.anywhere(inside -> inside.type().raw() == Object.class)
                && !position.anywhere(ArgumentTrees::hasParts);
        return open
                ? WrapperParts.of(
                        Node.of(schemasOf(parameter).stream().map(Ref::to).toArray(Clause[]::new)))
                : WrapperParts.NONE;
    }

    /** The paths through such a wrapper have been resolved by its type. */
    private static boolean hasParts(TypedPosition position) {
        Wrapper wrapper = position.wrapper() == null ? null : Wrapper.of(position.wrapper());
        return wrapper != null && !wrapper.property().isEmpty();
    }

    /** A body is read under its JSON names, which its own contract knows. */
    private TypedPosition positionOf(Parameter parameter, JavaLayouts layouts) {
        if (isWhole(parameter)) {
            return layouts.wholeEnvelope(parameter.type());
        }
        return parameter.form() == Form.BODY ? TypedPosition.ANYTHING : layouts.position(parameter.type());
    }

    private Parameter parameter(String name) {
        return parameters.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private TypedPosition position(Parameter parameter) {
        return Objects.requireNonNull(positions.get(parameter.name()));
    }

    private Surroundings inside(Parameter parameter) {
        return surroundings.insideArgument(parameter.name(), position(parameter));
    }

    private Node withPolicies(Node tree) {
        return tree.withClauses(tree.clauses().stream()
                .map(clause -> {
                    if (!(clause instanceof Clause.Fields fields)) {
                        return clause;
                    }
                    Map<String, Node> named = new LinkedHashMap<>(fields.named());
                    named.replaceAll((name, node) -> positions.containsKey(name)
                            ? parameter(name).options().withPolicy(node)
                            : node);
                    return fields.withNamed(named);
                })
                .toList());
    }

    private Node ownSchemas(Parameter parameter) {
        TypedPosition position = position(parameter);
        Map<String, TypedPosition> others = new HashMap<>(positions);
        // On a parameter, a path is relative to it wherever it can be.
        position.layout().objects().forEach(type -> type.properties().forEach(each -> others.remove(each.name())));
        boolean textual = parameter.form() == Form.TEXT;
        Naming own = new TypeNaming(position, textual, others).ofParameter(parameter.name());
        relative.put(parameter.name(), own);
        return parameter.options().trees(new Compilation(settings, own, textual, inside(parameter))).stream()
                .reduce(Node.ANYTHING, ArgumentTrees::both);
    }

    private static Node both(Node one, Node other) {
        if (one.equals(Node.ANYTHING) || other.equals(Node.ANYTHING)) {
            return one.equals(Node.ANYTHING) ? other : one;
        }
        return Node.of(Ref.to(one), Ref.to(other));
    }

    private static Node fields(Map<String, Node> nodes) {
        Map<String, Node> named = new LinkedHashMap<>(nodes);
        named.values().removeIf(Node.ANYTHING::equals);
        return named.isEmpty() ? Node.ANYTHING : Node.of(Clause.Fields.of(named, UnknownFields.ALLOW));
    }

    /** Text needs no rebuilding, so there the type's checking go with the rules. */
    private Node ofType(Parameter parameter, Part part) {
        boolean text = parameter.form() == Form.TEXT;
        Part built = text && parameter.options().strictTypes() ? Part.BOTH : part;
        TypeCheckOptions checking =
                parameter.options().typeChecks(text ? Origin.TEXT : Origin.JAVA, built, schemasOf(parameter));
        return new TypeTreeBuilder(
                        new Compilation(
                                settings,
                                naming,
                                text,
                                inside(parameter),
                                parameter.options().groups()),
                        checking)
                .parameter(parameter.name(), position(parameter), naming);
    }

    private List<Node> schemasOf(Parameter parameter) {
        return RulePaths.directly(schemas, parameter.name());
    }

    /** The schemas of the method and of its parameters, without their types. */
    List<Node> written() {
        return schemas;
    }

    Node rules() {
        return rules;
    }

    /** The {@link CleanupTree} of the rules, if they have one. A body has its own, and text is cleaned as it is read. */
    @Nullable
    Node cleanup() {
        List<String> names = parameters.stream()
                .filter(parameter -> parameter.form() == Form.JAVA)
                .map(Parameter::name)
                .toList();
        return CleanupTree.ofParameters(rules, names, settings);
    }

    /** What the strict Java parameters' types ask, or null if there are none. */
    @Nullable
    Node types() {
        Map<String, Node> named = new LinkedHashMap<>();
        for (Parameter parameter : parameters) {
            if (parameter.form() == Form.JAVA && parameter.options().strictTypes()) {
                named.put(parameter.name(), ofType(parameter, Part.TYPES));
            }
        }
        return named.isEmpty() ? null : fields(named);
    }

    Comparator<Path> order() {
        return order;
    }

    Node described(int index) {
        Parameter parameter = parameters.get(index);
        TypeCheckOptions checking = parameter.options().typeChecks(Origin.DATA, Part.BOTH, schemasOf(parameter));
        Compilation compilation = new Compilation(settings, naming, false)
                .choosing(parameter.options().groups());
        Node.Builder node = new TypeTreeBuilder(compilation, checking)
                .parameter(parameter.name(), position(parameter), naming).toBuilder();
        schemasOf(parameter).forEach(node::merge);
        return node.build();
    }

    /** The labels and messages for one parameter's violations, or with -1 for those of no parameter. */
    Texts texts(int index) {
        Map<String, String> labels = new LinkedHashMap<>();
        Map<String, String> messages = new LinkedHashMap<>();
        InputOptions.texts(onMethod, SchemaDefinition::ownLabels)
                .forEach((path, label) -> labels.put(resolved(naming, "", path), label));
        addMessages(onMethod, naming, "", messages);
        for (Parameter parameter : parameters) {
            Naming own = relative.get(parameter.name());
            String start = PathPattern.Segment.named(parameter.name()).toString();
            if (own != null) {
                InputOptions.texts(parameter.options().schemas(), SchemaDefinition::ownLabels)
                        .forEach((path, label) -> labels.put(resolved(own, start, path), label));
                addMessages(
                        parameters.indexOf(parameter) == index
                                ? parameter.options().schemas()
                                : List.of(),
                        own,
                        start,
                        messages);
            }
        }
        String hidden = index < 0 || parameters.get(index).named()
                ? ""
                : parameters.get(index).name();
        Naming shown = new Naming() {
            @Override
            public PathPattern field(PathPattern written, List<Call> calls) {
                List<PathPattern.Segment> path = written.segments();
                return path.indexOf(PathPattern.Segment.named(hidden)) == 0
                        ? new PathPattern(path.subList(1, path.size()))
                        : written;
            }
        };
        return Texts.of(labels, messages, rules, new Compilation(settings, shown, false));
    }

    private static void addMessages(List<Schema> from, Naming names, String start, Map<String, String> into) {
        InputOptions.texts(from, SchemaDefinition::ownMessages).forEach((key, message) -> {
            int dot = key.lastIndexOf('.');
            into.put(dot < 0 ? key : resolved(names, start, key.substring(0, dot)) + key.substring(dot), message);
        });
    }

    private static String resolved(Naming names, String start, String path) {
        return PathPattern.parse(start)
                .plus(names.field(PathPattern.parse(path), List.of()))
                .toString();
    }
}
