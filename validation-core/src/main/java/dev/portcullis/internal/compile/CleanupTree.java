package dev.portcullis.internal.compile;

import dev.portcullis.SchemaException;
import dev.portcullis.UnknownFields;
import dev.portcullis.internal.annotations.TypeCheckOptions;
import dev.portcullis.internal.annotations.TypeTreeBuilder;
import dev.portcullis.internal.data.ClassCache;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.Entities;
import dev.portcullis.internal.data.Shape;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.TextCleanup;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the tree that makes a schema's {@link TextCleanup}. It has only rewrites, and prepares a value before the
 * schema's own tree does. Kept apart, it reaches fields that have no rules without making them known fields.
 */
public final class CleanupTree {
    /** An Iterable that is no collection may give its items only once, or run a query for them. */
    private static final Node IS_PLAIN_CONTAINER = Node.of(Constraint.of(
            "array",
            value ->
                    Containers.isContainer(value) && !Containers.isObject(value) && !Containers.isBareIterable(value)));

    /** @param shape what else decides the node: a layout, a class, or nothing */
    record Place(
            RulesAtPlace rules,
            TextCleanup cleanup,
            @Nullable Object shape) {
        @Override
        @SuppressWarnings("ReferenceEquality") // A layout may contain itself.
        public boolean equals(@Nullable Object other) {
            return other instanceof Place place
                    && shape == place.shape
                    && cleanup.equals(place.cleanup)
                    && rules.equals(place.rules);
        }

        @Override
        public int hashCode() {
            return Objects.hash(rules, cleanup, System.identityHashCode(shape));
        }
    }

    private final Map<Place, Node> built = new HashMap<>();

    /** The places that are being built, each with the reference by which it is met within itself. */
    private final Map<Place, Ref> open = new HashMap<>();

    private final ClassCache<Node> rulesOfClasses = new ClassCache<>(List.of());
    private final Settings settings;

    /** The nodes of the rules that have a {@code verbatim} in them or below them. */
    private final Set<Node> sparing = Collections.newSetFromMap(new IdentityHashMap<>());

    CleanupTree(Node tree, Settings settings) {
        this.settings = settings;
        noteSparing(List.of(tree));
    }

    private void noteSparing(List<Node> rules) {
        sparing.addAll(Node.leadingTo(rules, node -> node.notes().cleanup().verbatim()));
    }

    /** For maps, JSON trees and Java objects. Null if the tree asks for nothing. */
    public static @Nullable Node ofData(Node tree, Settings settings) {
        return asksForAny(tree)
                ? new CleanupTree(tree, settings).data(new RulesAtPlace(Stream.of(tree)), TextCleanup.NONE, null)
                : null;
    }

    /** For the map of a method's parameters, of which it changes the named Java values. */
    public static @Nullable Node ofParameters(Node tree, List<String> names, Settings settings) {
        if (names.isEmpty() || !asksForAny(tree)) {
            return null;
        }
        ParameterCleanups parameters = new ParameterCleanups(tree);
        CleanupTree builder = new CleanupTree(tree, settings);
        Map<String, Node> named = new LinkedHashMap<>();
        names.forEach(name ->
                named.put(name, builder.data(parameters.rulesOf(name), parameters.around(name), Values.ABSENT)));
        return Node.of(Clause.Fields.of(named, UnknownFields.ALLOW));
    }

    static boolean asksForAny(Node tree) {
        return TextCleanup.anywhereIn(tree).changesText();
    }

    Node data(RulesAtPlace rules, TextCleanup outer, @Nullable Object missing) {
        // What one subtype spares, another may not, so the value's own subtype must decide.
        Clause.When choice = rules.choices()
                .filter(when -> sparing.contains(when.then()) || sparing.contains(when.otherwise()))
                .findFirst()
                .orElse(null);
        if (choice != null) {
            return Node.of(new Clause.When(
                    choice.test(),
                    data(rules.choosing(choice, choice.then()), outer, missing),
                    data(rules.choosing(choice, choice.otherwise()), outer, missing)));
        }
        TextCleanup cleanup = outer.and(rules.cleanup());
        if (cleanup.verbatim() || (!cleanup.changesText() && !rules.asksForCleanupInside())) {
            return Node.ANYTHING;
        }
        Node inside = once(new Place(rules, cleanup, null), () -> {
            Map<String, Node> named = new LinkedHashMap<>();
            rules.names().forEach(name -> named.put(name, data(rules.inside(name), cleanup, null)));
            Node others = data(rules.inside(null), cleanup, null);
            Node.Builder container = Node.builder().add(fields(named, others, false));
            ItemClauses.of(rules, each -> data(each, cleanup, null)).forEach(container::add);
            Node object = Node.of(Constraint.of("instance_of", new ObjectNodes(rules, cleanup)));
            return Node.of(new Clause.When(IS_PLAIN_CONTAINER, container.build(), object));
        });
        return own(cleanup, missing).toBuilder().add(Ref.to(inside)).build();
    }

    /** Gives the node for a Java object's class when such an object is met, on any thread. */
    private final class ObjectNodes implements Judge.ByClass {
        private final RulesAtPlace rules;
        private final TextCleanup cleanup;

        ObjectNodes(RulesAtPlace rules, TextCleanup cleanup) {
            this.rules = rules;
            this.cleanup = cleanup;
        }

        @Override
        public List<Class<?>> declaredClasses() {
            return List.of();
        }

        @Override
        public Node nodeFor(Class<?> type) {
            RulesAtPlace all = rules.withClass(type, rulesOfClasses.get(type, CleanupTree.this::rulesOf));
            synchronized (built) {
                return once(new Place(all, cleanup, type), () -> object(all, cleanup, type));
            }
        }
    }

    /** A class's own {@code verbatim} holds even where its other rules are not checked, as in an untyped list. */
    private @Nullable Node rulesOf(Class<?> type) {
        TypedPosition position = JavaTypes.position(DeclaredType.of(type));
        try {
            return position.anywhere(TypedPosition::hasRules)
                    ? Doubts.unheard(() -> new TypeTreeBuilder(Compilation.of(settings), TypeCheckOptions.rulesOnly())
                            .root(position, false))
                    : null;
        } catch (SchemaException needsItsMethod) {
            // Such rules are in the tree of the method that they belong to.
            return null;
        }
    }

    /** Getters that compute their values are not called, and the associations of an entity are not followed. */
    private Node object(RulesAtPlace rules, TextCleanup cleanup, Class<?> type) {
        if (!(JavaTypes.position(DeclaredType.of(type)).layout() instanceof ObjectLayout object)) {
            return Node.ANYTHING;
        }
        noteSparing(rules.nodes());
        boolean entity = Entities.isEntityClass(type);
        // Nothing is ever removed from an entity.
        Object missing = Entities.isPersistent(type) ? null : Values.ABSENT;
        Set<String> withRules = rules.names();
        Map<String, Node> named = new LinkedHashMap<>();
        for (ObjectLayout.Property property : object.properties()) {
            TypedPosition position = property.position();
            boolean readable = withRules.contains(property.name())
                    || Shape.of(type).names().contains(property.name());
            boolean association = entity
                    && (position.layout() instanceof Layout.Sequence
                            || position.layout() instanceof Layout.Dictionary
                            || Entities.isEntityClass(position.type().raw()));
            if (readable && !association && position.type().raw() != Void.class) {
                named.put(property.name(), data(rules.inside(property.name()), cleanup, missing));
            }
        }
        return Node.of(fields(named, null, false));
    }

    static Clause fields(Map<String, Node> named, @Nullable Node others, boolean byIndex) {
        return new Clause.Fields(named, List.of(), UnknownFields.ALLOW, others, byIndex);
    }

    static Node own(TextCleanup cleanup, @Nullable Object missing) {
        return cleanup.changesText()
                ? Node.builder().rewrite(cleanup.rewrite(missing)).build()
                : Node.ANYTHING;
    }

    Node once(Place place, Supplier<Node> build) {
        Node known = built.get(place);
        if (known != null) {
            return known;
        }
        Ref recursion = open.get(place);
        if (recursion != null) {
            return Node.of(recursion);
        }
        recursion = new Ref("");
        open.put(place, recursion);
        try {
            Node node = build.get();
            recursion.link(node);
            built.put(place, node);
            return node;
        } finally {
            open.remove(place);
        }
    }
}
