package dev.portcullis.internal.export;

import static java.util.Objects.requireNonNull;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.engine.Program;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Walks a tree and collects each node's demands. A demand that depends on other fields moves up until it reaches their
 * common container, where it becomes if/then.
 */
public final class Exporter {
    private static final String DIALECT = "https://json-schema.org/draft/2020-12/schema";
    /** A part that is used again is written in place up to this many subschemas, and under $defs beyond. */
    private static final int LARGEST_REPEATED = 60;

    private final Map<Visit, List<Demand>> done = new HashMap<>();
    private final Set<Visit> open = new HashSet<>();
    private final Absence absence = new Absence(this::defaultPasses);
    private final Definitions definitions;
    private final Settings settings;
    private final boolean describing;
    /** Whether the definitions are taken to leave nothing unsaid, which is only known once they are written. */
    private final boolean trustsReferences;

    /** A node, by identity, under the changes that reach its value. */
    record Visit(Node node, Changes changes) {
        @Override
        @SuppressWarnings("ReferenceEquality") // Comparing nodes by value would walk the whole tree.
        public boolean equals(@Nullable Object other) {
            return other instanceof Visit visit && node == visit.node && changes.equals(visit.changes);
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(node) * 31 + changes.hashCode();
        }
    }

    private Exporter(Node tree, Settings settings, boolean trustsReferences, boolean describing) {
        this.describing = describing;
        this.definitions = new Definitions(tree);
        this.settings = settings;
        this.trustsReferences = trustsReferences;
    }

    /** The JSON Schema of a tree, as changeable maps and lists. */
    public static Map<String, Object> export(Node tree, Settings settings) {
        Node changing = Cleanups.asTransforms(tree);
        return new Exporter(changing, settings, true, false)
                .document(changing, Changes.in(changing).with(changing));
    }

    /**
     * The JSON Schema of data that needs no transform: {@code trim|max:5} gives a maximum length, though longer text may
     * pass. It tells people what to send, and is not for judging what they sent.
     */
    public static Map<String, Object> describe(Node tree, Settings settings) {
        return new Exporter(tree, settings, true, true).document(tree, Changes.none());
    }

    /** Whether the tree refuses a value that is absent, whatever the other data is. */
    public static boolean isRequired(Node tree) {
        return !Supplied.byDefault(tree)
                && new Absence(node -> true)
                        .of(tree, Changes.none()).stream()
                                .anyMatch(demand ->
                                        !demand.isPending() && demand.schema().isFalse());
    }

    private Map<String, Object> document(Node tree, Changes changes) {
        Fragment root = Demand.settled(demands(tree, changes).stream()
                .map(demand -> demand.rooted().resolved(changes))
                .toList());
        Map<String, Fragment> named = definitions.schemas(visit -> Demand.settled(requireNonNull(done.get(visit))));
        if (trustsReferences && !named.values().stream().allMatch(this::isExact)) {
            return new Exporter(tree, settings, false, describing).document(tree, changes);
        }
        Map<String, Object> json = new LinkedHashMap<>(Map.of("$schema", DIALECT));
        json.putAll(Tidy.write(Supplied.notRequired(root)));
        if (!named.isEmpty()) {
            Map<String, Object> written = new LinkedHashMap<>();
            named.forEach((name, schema) -> written.put(name, Tidy.write(Supplied.notRequired(schema))));
            json.put("$defs", written);
        }
        return json;
    }

    boolean isExact(Fragment schema) {
        return schema.parts().stream()
                .noneMatch(part -> part.has(Fragment.RULES) || (!trustsReferences && part.has("$ref")));
    }

    /** What a node asks of a value that is present. The first demand is the one without guards. */
    List<Demand> demands(Node node, Changes outer) {
        Visit visit = new Visit(node, outer.with(node));
        List<Demand> known = done.get(visit);
        if (known != null && (known.size() > 1 || known.get(0).schema().parts().size() <= LARGEST_REPEATED)) {
            return known;
        }
        if (known != null || !open.add(visit)) {
            return List.of(Demand.of(definitions.reference(visit)));
        }
        List<Demand> demands = collect(node, visit.changes());
        open.remove(visit);
        done.put(visit, demands);
        return demands;
    }

    private List<Demand> collect(Node node, Changes changes) {
        if (node.excluded().isAlways()) {
            return List.of(Demand.of(notes(node)));
        }
        List<Demand> demands = checks(node, changes);
        if ((!changes.defaults().isEmpty() || changes.readsNullAsAbsent())
                && !node.nullable().isAlways()) {
            // A default also replaces null.
            demands = demands.stream()
                    .map(demand -> demand.saying(Nulls.set(demand.schema(), true)))
                    .toList();
        }
        if (changes.readsBlankAsNull()) {
            demands = demands.stream()
                    .map(demand -> demand.saying(Cleanups.withBlank(demand.schema())))
                    .toList();
        }
        List<Guard> included = Guard.allOf(node.excluded().negate());
        List<Demand> resolved = new ArrayList<>();
        for (Demand demand : demands) {
            resolved.add(
                    (node.root() ? demand.rooted() : demand).onlyIf(included).resolved(changes));
        }
        resolved.add(Demand.of(describing ? Supplied.marked(node, notes(node)) : notes(node)));
        List<String> unsaid = new ArrayList<>();
        node.rewrites().stream()
                .filter(rewrite -> !Supplied.supplies(rewrite))
                .forEach(rewrite -> unsaid.add(rewrite.source()));
        if (changes.defaults().size() != 1 || !defaultPasses(node)) {
            changes.defaults().stream().map(Rewrite::source).sorted().forEach(unsaid::add);
        }
        resolved.add(0, Demand.of(Fragment.unsaid(unsaid)));
        return Demand.grouped(resolved);
    }

    private List<Demand> checks(Node node, Changes changes) {
        List<Demand> presence = new ArrayList<>();
        List<Demand> others = new ArrayList<>();
        Contents contents = new Contents(this, absence, changes);
        for (Clause clause : node.clauses()) {
            if (clause instanceof Constraint constraint) {
                (constraint.stage() == Stage.PRESENCE ? presence : others)
                        .add(Constraints.onPresent(constraint, changes));
            } else if (clause instanceof Clause.Fields fields
                    && fields.byPath()
                    && !node.optional().isNever()) {
                others.addAll(contents.of(fields).stream()
                        .map(demand -> demand.saying(Nulls.set(demand.schema(), true)))
                        .toList());
            } else {
                others.addAll(demands(clause, contents, changes));
            }
        }
        others = new ArrayList<>(Demand.grouped(
                others.stream().map(demand -> demand.resolved(changes)).toList()));
        for (Clause clause : node.clauses()) {
            if (clause instanceof Clause.Unevaluated unevaluated) {
                others.set(
                        0,
                        others.get(0)
                                .saying(contents.added(
                                        unevaluated, others.get(0).schema())));
            }
        }
        if (node.clauses().contains(new Clause.Unknown(UnknownFields.REJECT))) {
            Fragment rest = others.get(0).schema();
            // A demand with guards is written further up, where this schema can't see what it evaluates.
            boolean exact = others.size() == 1 && isExact(rest);
            others.set(0, others.get(0).saying(new Closure(node).added(rest, exact, changes)));
        }
        List<Guard> refusesNull = Guard.allOf(node.nullable().negate());
        for (Demand demand : others) {
            presence.add(node.nullable().isNever() ? demand : demand.saying(Nulls.set(demand.schema(), true)));
            Boolean passesNull = Nulls.pass(demand.schema());
            if (!node.nullable().isNever() && !node.nullable().isAlways() && !Objects.equals(passesNull, true)) {
                presence.add(demand.saying(passesNull == null ? demand.schema() : Fragment.NOT_NULL)
                        .onlyIf(refusesNull));
            }
        }
        return Demand.grouped(presence);
    }

    private List<Demand> demands(Clause clause, Contents contents, Changes changes) {
        if (clause instanceof Ref reference) {
            return demands(reference.target(), changes);
        }
        if (clause instanceof Clause.Fields fields) {
            return contents.of(fields);
        }
        if (clause instanceof Clause.Each each) {
            return contents.of(each);
        }
        if (clause instanceof Clause.Positions positions) {
            return contents.of(positions);
        }
        if (clause instanceof Clause.Keys keys) {
            return List.of(contents.of(keys));
        }
        if (clause instanceof Clause.Contains contains) {
            return List.of(contents.of(contains));
        }
        if (clause instanceof Clause.Choice choice) {
            return new Branches(this, changes).of(choice);
        }
        return clause instanceof Clause.When when ? new Branches(this, changes).of(when) : List.of();
    }

    private static Fragment notes(Node node) {
        Map<String, Object> keywords = new LinkedHashMap<>(node.notes().keywords());
        Stream.concat(node.rewrites().stream(), node.outputs().stream())
                .filter(rewrite -> rewrite.isDefault()
                        && rewrite.constant() != Values.ABSENT
                        && rewrite.when().isAlways())
                .findFirst()
                .ifPresent(rewrite -> keywords.put("default", rewrite.constant()));
        return new Fragment(keywords);
    }

    /** Tries a constant default, if that needs no other field and no look-up. */
    private boolean defaultPasses(Node node) {
        boolean constant = node.rewrites().stream()
                .anyMatch(rewrite -> rewrite.isDefault() && rewrite.constant() != Values.ABSENT);
        return constant
                && node.nodes().allMatch(Exporter::standsAlone)
                && new Program(node, settings.limits(), settings.clock(), false)
                        .prepare(Values.ABSENT, Map.of())
                        .passes();
    }

    private static boolean standsAlone(Node node) {
        return node.constraints().stream()
                        .allMatch(each -> each.judge() instanceof Judge.ByValue
                                && each.when().isAlways())
                && node.rewrites().stream()
                        .allMatch(
                                rewrite -> rewrite.when().isAlways() && rewrite.role() != Rewrite.Role.COMPUTED_DEFAULT)
                && Stream.of(node.excluded(), node.optional(), node.nullable())
                        .allMatch(when -> when.isAlways() || when.isNever());
    }
}
