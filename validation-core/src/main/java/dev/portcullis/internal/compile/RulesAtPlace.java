package dev.portcullis.internal.compile;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.FieldRules;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.TextCleanup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The nodes that may apply at one place of the data, whichever branches hold. They are told apart by identity. */
final class RulesAtPlace {
    private static final Node SPARED =
            Node.builder().note(notes -> notes.cleaning(TextCleanup.VERBATIM)).build();

    private final List<Node> given;

    /** The branch that is known to hold, for the conditions that have been {@linkplain #choosing decided}. */
    private final Map<Clause, Node> chosen;

    private final List<Node> nodes = new ArrayList<>();
    private volatile @Nullable Set<String> sparedConfirmations;

    RulesAtPlace(Stream<Node> given) {
        this(given.toList(), Map.of());
    }

    private RulesAtPlace(List<Node> given, Map<Clause, Node> chosen) {
        this.given = given;
        this.chosen = chosen;
        Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        given.stream().filter(seen::add).forEach(nodes::add);
        for (int i = 0; i < nodes.size(); i++) {
            nodes.get(i).clauses().stream()
                    .flatMap(this::branches)
                    .filter(seen::add)
                    .forEach(nodes::add);
        }
    }

    private Stream<Node> branches(Clause clause) {
        if (!(clause instanceof Clause.When)) {
            return clause.variants().stream();
        }
        Node decided = chosen.isEmpty() ? null : chosen.get(clause);
        return decided == null ? clause.nodes().stream() : Stream.of(decided);
    }

    List<Node> nodes() {
        return nodes;
    }

    /** The undecided conditions that look at the value alone, as the test for a subtype does. */
    Stream<Clause.When> choices() {
        return clauses()
                .filter(clause -> clause instanceof Clause.When && (chosen.isEmpty() || !chosen.containsKey(clause)))
                .map(Clause.When.class::cast)
                .filter(when -> when.test().clauses().stream()
                        .allMatch(test -> test instanceof Constraint constraint
                                && constraint.judge() instanceof Judge.ByValue
                                && constraint.when().isAlways()));
    }

    /** These rules where one of the {@link #choices} takes this branch. */
    RulesAtPlace choosing(Clause.When choice, Node branch) {
        Map<Clause, Node> more = new IdentityHashMap<>(chosen);
        more.put(choice, branch);
        return new RulesAtPlace(given, more);
    }

    /** What these nodes themselves ask for. */
    TextCleanup cleanup() {
        return nodes.stream().map(node -> node.notes().cleanup()).reduce(TextCleanup.NONE, TextCleanup::and);
    }

    boolean asksForCleanupInside() {
        return nodes.stream().anyMatch(node -> TextCleanup.anywhereIn(node).changesText());
    }

    boolean renames() {
        return nodes.stream().anyMatch(node -> node.outputName() != null);
    }

    /** The members and indexes that have rules of their own. */
    Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        clauses().forEach(clause -> {
            if (clause instanceof Clause.Fields fields) {
                names.addAll(fields.named().keySet());
            } else if (clause instanceof Clause.Positions positions) {
                IntStream.range(0, positions.nodes().size()).forEach(index -> names.add(Integer.toString(index)));
            }
        });
        names.addAll(sparedConfirmations());
        return names;
    }

    /** The rules for a member or an item, or with null for one that has none of its own. */
    RulesAtPlace inside(@Nullable String name) {
        boolean spared = name != null && sparedConfirmations().contains(name);
        return new RulesAtPlace(spared ? Stream.of(SPARED) : clauses().flatMap(clause -> inside(clause, name)));
    }

    private static Stream<Node> inside(Clause clause, @Nullable String name) {
        if (clause instanceof Clause.Fields fields) {
            return Stream.ofNullable(fields.named().getOrDefault(name, fields.others()));
        }
        if (clause instanceof Clause.Positions positions) {
            int index = name == null ? -1 : Containers.index(name);
            return index < 0
                    ? Stream.of()
                    : positions.nodes().stream().skip(index).limit(1);
        }
        return clause instanceof Clause.Each each ? Stream.of(each.node()) : Stream.of();
    }

    /** A password that is spared could never equal a confirmation that is not. */
    private Set<String> sparedConfirmations() {
        Set<String> names = sparedConfirmations;
        if (names == null) {
            names = clauses()
                    .flatMap(clause ->
                            clause instanceof Clause.Fields fields ? fields.named().entrySet().stream() : Stream.of())
                    .flatMap(member -> new RulesAtPlace(Stream.of(member.getValue())).confirmations(member.getKey()))
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            sparedConfirmations = names;
        }
        return names;
    }

    private Stream<String> confirmations(String name) {
        if (!cleanup().verbatim()) {
            return Stream.of();
        }
        return constraints()
                .filter(constraint -> Catalogue.hasTrait(constraint.complaint(), Trait.CONFIRMATION))
                .flatMap(constraint -> Stream.concat(
                        FieldRules.confirmations(PathPattern.ROOT.plus(PathPattern.Segment.named(name))).stream(),
                        Node.of(constraint).references().flatMap(RulesAtPlace::sibling)));
    }

    private static Stream<String> sibling(FieldRef other) {
        return other.up() == 1 && other.hops().size() == 1 && other.hops().get(0) instanceof FieldRef.Named named
                ? Stream.of(named.name())
                : Stream.of();
    }

    /** These rules, those that they add for an object's own class, and the ones that the class declares. */
    RulesAtPlace withClass(Class<?> type, @Nullable Node declared) {
        Stream<Node> added = constraints()
                .flatMap(constraint -> constraint.judge() instanceof Judge.ByClass judge
                        ? Stream.ofNullable(judge.nodeFor(type))
                        : Stream.of());
        return new RulesAtPlace(
                Stream.of(given.stream(), added, Stream.ofNullable(declared))
                        .flatMap(Function.identity())
                        .toList(),
                chosen);
    }

    private Stream<Clause> clauses() {
        return nodes.stream().flatMap(node -> node.clauses().stream());
    }

    private Stream<Constraint> constraints() {
        return nodes.stream().flatMap(node -> node.constraints().stream());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof RulesAtPlace place) || nodes.size() != place.nodes.size()) {
            return false;
        }
        Set<Node> own = Collections.newSetFromMap(new IdentityHashMap<>());
        own.addAll(nodes);
        return own.containsAll(place.nodes);
    }

    @Override
    public int hashCode() {
        return nodes.stream().mapToInt(System::identityHashCode).sum();
    }
}
