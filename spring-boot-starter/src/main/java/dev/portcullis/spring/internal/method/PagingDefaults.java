package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.export.Exporter;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.spring.internal.paging.PagingPart;
import dev.portcullis.spring.internal.paging.PagingValues;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Reports a default page size that its own rules would refuse. A request without a size gets it all the same, since the
 * client did not choose it.
 */
final class PagingDefaults {
    private PagingDefaults() {}

    /** {@code tree} has the rules of the input. */
    static void report(PagingInput paging, Node tree) {
        Object fallback = paging.format().fallback();
        if (paging.part() != PagingPart.SIZE || !paging.ruled() || fallback == null) {
            return;
        }

        List<Node> nodes = unconditional(tree).toList();
        if (Exporter.isRequired(tree)
                || nodes.stream().flatMap(node -> node.rewrites().stream()).anyMatch(Rewrite::isDefault)) {
            return;
        }

        Integer size = PagingValues.number(fallback, PagingPart.SIZE, 0);
        // An unpaged result is as large as a page can be.
        Integer judged = Objects.requireNonNullElse(size, Integer.MAX_VALUE);
        nodes.stream()
                .flatMap(node -> node.constraints().stream())
                .filter(rule -> rule.when().isAlways() && rule.kinds().contains(Kind.NUMBER))
                .filter(rule ->
                        !Catalogue.isCustom(rule.complaint()) && !Catalogue.hasTrait(rule.complaint(), Trait.PRESENCE))
                .filter(rule -> rule.judge() instanceof Judge.ByValue judge && !judge.test(judged))
                .findFirst()
                .ifPresent(rule -> Doubts.report(
                        paging.sentName(),
                        "A request without this parameter " + (size == null ? "is unpaged" : "gets the size " + size)
                                + ", which \"" + rule.export().source() + "\" does not allow.",
                        "Add a default or required to the rules, or set a size in @PageableDefault."));
    }

    private static Stream<Node> unconditional(Node node) {
        Stream<Node> targets =
                node.clauses().stream().filter(Ref.class::isInstance).flatMap(reference -> reference.nodes().stream());
        return Stream.concat(Stream.of(node), targets.flatMap(PagingDefaults::unconditional));
    }
}
