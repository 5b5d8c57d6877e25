package dev.portcullis.internal.annotations;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.annotations.AnnotationRules.RuleLocation;
import dev.portcullis.internal.annotations.TypeCheckOptions.Origin;
import dev.portcullis.internal.compose.Completeness;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Entities;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Notes;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.ObjectLayout.Property;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TypeAnnotations;
import dev.portcullis.internal.type.TypedPosition;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds the schema tree for a type: what the type itself asks, and what its {@code @Rules} do. Not thread-safe. */
public final class TypeTreeBuilder {

    private final TypeCheckOptions checking;
    private final TypeConstraints checks;
    private final AnnotationRules written;
    private final SubclassRules subclasses;

    /** Builds all that is inside a list. In a patch it is another builder, since one class may stand in both places. */
    private final TypeTreeBuilder items;

    private final Map<ObjectLayout, List<Clause>> built = new IdentityHashMap<>();
    /** The objects that are being built, each with the reference to it if it has been met within itself. */
    private final Map<ObjectLayout, Optional<Ref>> open = new IdentityHashMap<>();

    public TypeTreeBuilder(Compilation compilation, TypeCheckOptions checking) {
        this(compilation, checking, new SubclassRules(compilation, checking));
    }

    TypeTreeBuilder(Compilation compilation, TypeCheckOptions checking, SubclassRules subclasses) {
        this.subclasses = subclasses;
        this.checking = checking;
        this.checks = new TypeConstraints(checking.origin(), compilation.limits());
        this.written = new AnnotationRules(compilation, checking);
        this.items = checking.ofItems().equals(checking)
                ? this
                : new TypeTreeBuilder(compilation, checking.ofItems(), subclasses.ofItems());
    }

    /** The tree of {@code Schema.type}. */
    public static Node of(Type type, Compilation compilation) {
        Origin origin = compilation.textual() ? Origin.TEXT : Origin.DATA;
        TypedPosition position = JavaTypes.position(JavaTypes.declared(type));
        if (compilation.naming() instanceof TypeNaming naming && naming.describes(position.type())) {
            // The schema stands for a body of this very type, whose names are the mapper's.
            origin = Origin.BODY;
            position = naming.root();
        }
        return new TypeTreeBuilder(
                        compilation.within(compilation.surroundings().orRoot(position)),
                        new TypeCheckOptions(origin, TypeCheckOptions.Part.BOTH, true, Completeness.WHOLE, null))
                .root(position, true);
    }

    /** Whether a node was built for a class, so that the fields it names are that class's own. */
    public static boolean describesClass(Node node) {
        return node.constraints().stream().anyMatch(each -> each.judge() instanceof TypeConstraints.OfClass);
    }

    /** The node for a value with no object around it. */
    public Node root(TypedPosition position, boolean required) {
        UnreachableRules.report(position, position.type().toString());
        RuleLocation at =
                new RuleLocation(position.type().toString(), PathPattern.ROOT, written.naming(position), true);
        return node(position, at, List.of(), required, false);
    }

    /** The node for a method's parameter, whose rules name the other parameters as {@code naming} reads them. */
    public Node parameter(String name, TypedPosition position, Naming naming) {
        UnreachableRules.report(position, name);
        RuleLocation at = new RuleLocation(name, PathPattern.ROOT.plus(PathPattern.Segment.named(name)), naming, true);
        return node(position, at, List.of(), true, false);
    }

    /** The node for the getters that only a bound object has. */
    public Node computed(ObjectLayout object) {
        Naming naming = written.naming(JavaTypes.position(object.type()));
        Map<String, Node> named = new LinkedHashMap<>();
        for (Property getter : object.computed()) {
            named.put(getter.name(), node(getter.position(), at(object, getter, naming), List.of(), false, false));
        }
        return Node.of(Clause.Fields.of(named, UnknownFields.ALLOW));
    }

    /**
     * The node for one place.
     *
     * @param more lines for it that are written elsewhere
     * @param expected whether strictness asks for the value to be there
     * @param needed whether it must be there in any case
     */
    private Node node(
            TypedPosition position, RuleLocation at, List<Declaration> more, boolean expected, boolean needed) {
        List<Declaration> lines = new ArrayList<>(written.lines(position.type().annotations()));
        lines.addAll(more);
        boolean everywhere = checking.types() || checking.strict() || checking.unknown() != null;
        if (!everywhere && lines.isEmpty() && !position.anywhere(TypedPosition::hasRules) && !readsOn(position)) {
            return Node.ANYTHING.withClauses(subclasses.clauses(position));
        }
        List<Call> calls = written.calls(lines, position, at.location());
        Node.Builder node = Node.builder();
        if (checking.origin() == Origin.JAVA && position.type().raw() == Iterable.class) {
            node.rewrite(Rewrite.READ_ITEMS);
        }
        if (checking.rules() && !calls.isEmpty()) {
            Node rules = written.node(calls, position, at);
            node.merge(rules.withRewrites(rules.rewrites(), outputsAt(position, rules)));
        }
        boolean nullable = position.type().nullable() || Call.anyHas(calls, Trait.NULLABLE);
        if (checking.types()) {
            boolean strict = checking.strict() && !nullable;
            boolean present = needed || (strict && expected && !Call.anyHas(calls, Trait.OPTIONAL));
            addType(node, position, present, strict || position.refusesNull());
        }
        if (nullable || (checking.part() == TypeCheckOptions.Part.TYPES && !checking.strict())) {
            node.nullable(Condition.always());
        }
        inside(position, at).forEach(node::add);
        List<Declaration> below = AnnotationRules.withPaths(lines);
        if (checking.rules() && !below.isEmpty()) {
            node.add(written.below(below, written.naming(position), at.location()));
        }
        return node.build();
    }

    /** Beans may refer to each other without end, so one that has no rules is not followed into its own type. */
    private boolean readsOn(TypedPosition position) {
        boolean again = position.layout() instanceof ObjectLayout object
                && open.containsKey(object)
                && !position.type().raw().isRecord();
        return !again && subclasses.mayBeBelow(position);
    }

    /** A node's outputs, without the conversions that a position has no use for. */
    public static List<Rewrite> outputsAt(TypedPosition position, Node node) {
        return node.outputs().stream()
                .filter(output -> output.role() != Rewrite.Role.CONVERSION || !position.settlesKind())
                .toList();
    }

    private void addType(Node.Builder node, TypedPosition position, boolean present, boolean notNull) {
        if (present || notNull) {
            node.add(TypeConstraints.required(present, notNull));
        }

        checks.of(position).forEach(node::add);
    }

    private List<Clause> inside(TypedPosition position, RuleLocation at) {
        Layout layout = position.layout();
        if (layout instanceof Layout.Sequence sequence) {
            return items.each(sequence.item(), at, Clause.Each::item);
        }
        if (layout instanceof Layout.Dictionary dictionary) {
            List<Clause> clauses = new ArrayList<>(new MapKeyClauses(checking, written).clauses(dictionary.key(), at));
            clauses.addAll(each(dictionary.value(), at, Clause.Each::member));
            return clauses;
        }
        if (layout instanceof SubtypeLayout subtypes) {
            Function<TypedPosition, Node> option = each -> node(each, at, List.of(), false, false);
            Node branches = Node.of(new SubtypeBranches(
                            subtypes, checking, option, Node.ANYTHING.withClauses(subclasses.clauses(position)))
                    .clause());
            return List.of(
                    Ref.to(branches.toBuilder().nullable(Condition.always()).build()));
        }
        List<Clause> declared = layout instanceof ObjectLayout object ? object(position, object) : List.of();
        return Stream.concat(declared.stream(), subclasses.clauses(position).stream())
                .toList();
    }

    private List<Clause> each(TypedPosition content, RuleLocation at, Function<Node, Clause> clause) {
        Node node = node(content, at.inside(), List.of(), false, false);
        return node.equals(Node.ANYTHING) ? List.of() : List.of(clause.apply(node));
    }

    /** An object's clauses stand where it is used, unless it contains itself; then each use refers to one node. */
    List<Clause> object(TypedPosition position, ObjectLayout object) {
        List<Clause> known = built.get(object);
        if (known != null) {
            return known;
        }
        Optional<Ref> met = open.get(object);
        if (met != null) {
            Ref reference = met.orElseGet(() -> new Ref(object.type().raw().getSimpleName()));
            open.put(object, Optional.of(reference));
            return List.of(reference);
        }
        open.put(object, Optional.empty());
        List<Clause> clauses = members(position, object);
        Optional<Ref> recursion = Objects.requireNonNull(open.remove(object));
        if (recursion.isPresent()) {
            clauses = List.of(recursion.get().link(Node.ANYTHING.withClauses(clauses)));
        } else if (checking.origin() == Origin.JAVA
                && Entities.isEntityClass(object.type().raw())) {
            // In a node of its own, an entity is checked once however many others refer to it.
            clauses = List.of(Ref.to(Node.ANYTHING.withClauses(clauses)));
        }
        built.put(object, clauses);
        return clauses;
    }

    private List<Clause> members(TypedPosition position, ObjectLayout object) {
        TypeNaming naming = written.naming(position);
        String owner = object.type().raw().getSimpleName();
        List<Declaration> ofClass = new ArrayList<>(written.lines(object.annotations()));
        Map<String, Node> named = new LinkedHashMap<>();
        for (Property property : object.properties()) {
            Node node = property(object, property, naming, AnnotationRules.takeFor(property, ofClass));
            if (checking.types()
                    || checking.unknown() != null
                    || object.others() != null
                    || !node.equals(Node.ANYTHING)) {
                named.merge(property.name(), node, (one, other) -> Node.of(Ref.to(one), Ref.to(other)));
            }
        }
        List<Clause> clauses = new ArrayList<>(List.of(fields(object, named, naming)));
        if (checking.rules() && !ofClass.isEmpty()) {
            clauses.add(written.below(ofClass, naming, owner));
        }
        object.unwrapped().forEach(unwrapped -> {
            TypedPosition held = unwrapped.position();
            List<Declaration> lines = new ArrayList<>(
                    AnnotationRules.withPaths(written.lines(held.type().annotations())));
            lines.addAll(written.lines(TypeAnnotations.ofClass(held.type().raw())));
            if (checking.rules() && !lines.isEmpty()) {
                clauses.add(written.below(lines, naming.within(unwrapped.javaPath()), owner));
            }
        });
        return clauses;
    }

    private Node property(ObjectLayout owner, Property property, TypeNaming naming, List<Declaration> more) {
        List<String> javaPath = property.javaPath();
        RuleLocation at = at(owner, property, naming.within(javaPath.subList(0, javaPath.size() - 1)));
        // A form leaves out a checkbox that is not ticked.
        boolean checkbox =
                checking.origin() == Origin.TEXT && property.position().type().raw() == boolean.class;
        boolean wanted = !checking.partial() && !checkbox;
        Node node = node(
                property.position(),
                at,
                more,
                wanted && property.presence() == ObjectLayout.Presence.AS_DECLARED,
                wanted && property.presence() == ObjectLayout.Presence.NEEDED);
        if (property.description().isEmpty() || checking.part() != TypeCheckOptions.Part.BOTH) {
            return node;
        }
        Notes described = Notes.NONE.with("description", property.description());
        return node.toBuilder().note(described::overlaidBy).build();
    }

    private static RuleLocation at(ObjectLayout owner, Property property, Naming naming) {
        return new RuleLocation(
                owner.type().raw().getSimpleName() + "." + String.join(".", property.javaPath()),
                PathPattern.ROOT.plus(PathPattern.Segment.named(property.name())),
                naming,
                false);
    }

    private Clause fields(ObjectLayout object, Map<String, Node> named, Naming naming) {
        if (object.reading().positional()) {
            int length = object.properties().stream()
                    .mapToInt(property -> Containers.index(property.name()) + 1)
                    .max()
                    .orElse(0);
            return new Clause.Positions(IntStream.range(0, length)
                    .mapToObj(i -> named.getOrDefault(String.valueOf(i), Node.ANYTHING))
                    .toList());
        }
        TypedPosition others = object.others();
        if (others != null) {

            RuleLocation at = new RuleLocation(object.type().toString(), PathPattern.ROOT, naming, false).inside();
            return new Clause.Fields(
                    named, List.of(), UnknownFields.ALLOW, node(others, at, List.of(), false, false), false);
        }
        UnknownFields policy = checking.unknown();
        if (policy == null && checking.types() && object.reading().closed()) {
            object.ignored().forEach(name -> named.putIfAbsent(name, Node.ANYTHING));
            policy = UnknownFields.REJECT;
        }
        return Clause.Fields.of(named, policy == null ? UnknownFields.ALLOW : policy);
    }
}
