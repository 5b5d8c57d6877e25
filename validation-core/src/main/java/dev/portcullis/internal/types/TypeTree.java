package dev.portcullis.internal.types;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Notes;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.types.Composite.Property;
import dev.portcullis.internal.types.Demands.Origin;
import dev.portcullis.internal.types.WrittenRules.Position;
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
public final class TypeTree {

    private final Demands demands;
    private final TypeChecks checks;
    private final WrittenRules written;
    private final Subclasses subclasses;
    private final Map<Composite, List<Clause>> built = new IdentityHashMap<>();
    /** The objects that are being built, each with the reference to it if it has been met within itself. */
    private final Map<Composite, Optional<Ref>> open = new IdentityHashMap<>();

    public TypeTree(Compilation compilation, Demands demands) {
        this(compilation, demands, new Subclasses(compilation, demands));
    }

    TypeTree(Compilation compilation, Demands demands, Subclasses subclasses) {
        this.subclasses = subclasses;
        this.demands = demands;
        this.checks = new TypeChecks(demands.origin(), compilation.limits());
        this.written = new WrittenRules(compilation, demands);
    }

    /** The tree of {@code Schema.type}. */
    public static Node of(Type type, Compilation compilation) {
        Origin origin = compilation.textual() ? Origin.TEXT : Origin.DATA;
        Slot slot = new JavaLayouts().slot(DeclaredType.of(type));
        if (compilation.naming() instanceof TypeNaming naming && naming.describes(slot.type())) {
            // The schema stands for a body of this very type, whose names are the mapper's.
            origin = Origin.BODY;
            slot = naming.root();
        }
        return new TypeTree(compilation, new Demands(origin, Demands.Part.BOTH, true, false, null)).root(slot, true);
    }

    /** The node for a value with no object around it. */
    public Node root(Slot slot, boolean required) {
        Position position = new Position(slot.type().toString(), PathPattern.ROOT, written.naming(slot), true);
        return node(slot, position, List.of(), required, false);
    }

    /** The node for a method's parameter, whose rules name the other parameters as {@code naming} reads them. */
    public Node parameter(String name, Slot slot, Naming naming) {
        Position position = new Position(name, PathPattern.ROOT.plus(PathPattern.Segment.named(name)), naming, true);
        return node(slot, position, List.of(), true, false);
    }

    /** The node for the getters that only a bound object has. */
    public Node computed(Composite composite) {
        Naming naming = written.naming(new JavaLayouts().slot(composite.type()));
        Map<String, Node> named = new LinkedHashMap<>();
        for (Property getter : composite.computed()) {
            named.put(getter.name(), node(getter.slot(), position(composite, getter, naming), List.of(), false, false));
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
    private Node node(Slot slot, Position position, List<Declaration> more, boolean expected, boolean needed) {
        List<Declaration> lines = new ArrayList<>(WrittenRules.lines(slot.type().marks()));
        lines.addAll(more);
        boolean everywhere = demands.types() || demands.strict() || demands.unknown() != null;
        if (!everywhere && lines.isEmpty() && !slot.anywhere(Slot::hasRules)) {
            // Reading on for the sake of a subclass would load an entity's lazy associations.
            return position.outermost() ? Node.ANYTHING.withClauses(subclasses.clauses(slot)) : Node.ANYTHING;
        }
        List<Call> calls = written.calls(lines, slot, position.location());
        Node.Builder node = Node.builder();
        if (demands.rules() && !calls.isEmpty()) {
            Node rules = written.node(calls, position);
            node.merge(rules.withRewrites(rules.rewrites(), slot.fitting(rules.outputs())));
        }
        boolean nullable = slot.type().nullable() || WrittenRules.has(calls, "nullable");
        if (demands.types()) {
            boolean strict = demands.strict() && !nullable;
            boolean present = needed || (strict && expected && !WrittenRules.has(calls, "sometimes"));
            addType(node, slot, present, strict || slot.refusesNull());
        }
        if (nullable || (demands.part() == Demands.Part.TYPES && !demands.strict())) {
            node.nullable(Condition.always());
        }
        inside(slot, position).forEach(node::add);
        List<Declaration> below = WrittenRules.withPaths(lines);
        if (demands.rules() && !below.isEmpty()) {
            node.add(written.below(below, written.naming(slot), position.location()));
        }
        return node.build();
    }

    private void addType(Node.Builder node, Slot slot, boolean present, boolean notNull) {
        if (present || notNull) {
            node.add(TypeChecks.required(present, notNull));
        }
        if (present && demands.origin() == Origin.BODY && !demands.rules()) {
            node.excluded(new Condition.Own(value -> value == Demands.WITHHELD, null));
        }
        checks.of(slot).forEach(node::add);
    }

    private List<Clause> inside(Slot slot, Position position) {
        Layout layout = slot.layout();
        if (layout instanceof Layout.Sequence sequence) {
            return each(sequence.item(), position, Clause.Each::item);
        }
        if (layout instanceof Layout.Dictionary dictionary) {
            List<Clause> clauses = new ArrayList<>(new MapKeys(demands, written).clauses(dictionary.key(), position));
            clauses.addAll(each(dictionary.value(), position, Clause.Each::member));
            return clauses;
        }
        if (layout instanceof Variants variants) {
            Function<Slot, Node> option = each -> node(each, position, List.of(), false, false);
            Node branches =
                    Node.of(new Branches(variants, demands, option, Node.ANYTHING.withClauses(subclasses.clauses(slot)))
                            .clause());
            return List.of(
                    Ref.to(branches.toBuilder().nullable(Condition.always()).build()));
        }
        List<Clause> declared = layout instanceof Composite composite ? object(slot, composite) : List.of();
        return Stream.concat(declared.stream(), subclasses.clauses(slot).stream())
                .toList();
    }

    private List<Clause> each(Slot content, Position position, Function<Node, Clause> clause) {
        Node node = node(content, position.inside(), List.of(), false, false);
        return node.equals(Node.ANYTHING) ? List.of() : List.of(clause.apply(node));
    }

    /** An object's clauses stand where it is used, unless it contains itself; then each use refers to one node. */
    List<Clause> object(Slot slot, Composite composite) {
        List<Clause> known = built.get(composite);
        if (known != null) {
            return known;
        }
        Optional<Ref> met = open.get(composite);
        if (met != null) {
            Ref reference = met.orElseGet(() -> new Ref(composite.type().raw().getSimpleName()));
            open.put(composite, Optional.of(reference));
            return List.of(reference);
        }
        open.put(composite, Optional.empty());
        List<Clause> clauses = members(slot, composite);
        Optional<Ref> recursion = Objects.requireNonNull(open.remove(composite));
        if (recursion.isPresent()) {
            clauses = List.of(recursion.get().link(Node.ANYTHING.withClauses(clauses)));
        }
        built.put(composite, clauses);
        return clauses;
    }

    private List<Clause> members(Slot slot, Composite composite) {
        TypeNaming naming = written.naming(slot);
        String owner = composite.type().raw().getSimpleName();
        List<Declaration> ofClass = new ArrayList<>(WrittenRules.lines(composite.marks()));
        Map<String, Node> named = new LinkedHashMap<>();
        for (Property property : composite.properties()) {
            Node node = property(composite, property, naming, WrittenRules.takeFor(property, ofClass));
            if (demands.types() || demands.unknown() != null || !node.equals(Node.ANYTHING)) {
                named.merge(property.name(), node, (one, other) -> Node.of(Ref.to(one), Ref.to(other)));
            }
        }
        List<Clause> clauses = new ArrayList<>(List.of(fields(composite, named, naming)));
        if (demands.rules() && !ofClass.isEmpty()) {
            clauses.add(written.below(ofClass, naming, owner));
        }
        composite.unwrapped().forEach((path, held) -> {
            List<Declaration> lines = new ArrayList<>(
                    WrittenRules.withPaths(WrittenRules.lines(held.type().marks())));
            lines.addAll(WrittenRules.lines(Marks.ofClass(held.type().raw())));
            if (demands.rules() && !lines.isEmpty()) {
                clauses.add(written.below(lines, naming.within(path), owner));
            }
        });
        return clauses;
    }

    private Node property(Composite owner, Property property, TypeNaming naming, List<Declaration> more) {
        List<String> javaPath = property.javaPath();
        Position position = position(owner, property, naming.within(javaPath.subList(0, javaPath.size() - 1)));
        // A form leaves out a checkbox that is not ticked.
        boolean checkbox =
                demands.origin() == Origin.TEXT && property.slot().type().raw() == boolean.class;
        boolean wanted = !demands.partial() && !checkbox;
        Node node = node(
                property.slot(),
                position,
                more,
                wanted && property.presence() == Composite.Presence.AS_DECLARED,
                wanted && property.presence() == Composite.Presence.NEEDED);
        if (property.description().isEmpty() || demands.part() != Demands.Part.BOTH) {
            return node;
        }
        Notes described = Notes.NONE.with("description", property.description());
        return node.toBuilder().note(described::overlaidBy).build();
    }

    private static Position position(Composite owner, Property property, Naming naming) {
        return new Position(
                owner.type().raw().getSimpleName() + "." + String.join(".", property.javaPath()),
                PathPattern.ROOT.plus(PathPattern.Segment.named(property.name())),
                naming,
                false);
    }

    private Clause fields(Composite composite, Map<String, Node> named, Naming naming) {
        if (composite.reading().positional()) {
            int length = composite.properties().stream()
                    .mapToInt(property -> Containers.index(property.name()) + 1)
                    .max()
                    .orElse(0);
            return new Clause.Positions(IntStream.range(0, length)
                    .mapToObj(i -> named.getOrDefault(String.valueOf(i), Node.ANYTHING))
                    .toList());
        }
        Slot others = composite.others();
        if (others != null) {
            Position position = new Position(composite.type().toString(), PathPattern.ROOT, naming, false).inside();
            return new Clause.Fields(
                    named, List.of(), UnknownFields.ALLOW, node(others, position, List.of(), false, false), false);
        }
        UnknownFields policy = demands.unknown();
        if (policy == null && demands.types() && composite.reading().closed()) {
            composite.ignored().forEach(name -> named.putIfAbsent(name, Node.ANYTHING));
            policy = UnknownFields.REJECT;
        }
        return Clause.Fields.of(named, policy == null ? UnknownFields.ALLOW : policy);
    }
}
