package dev.portcullis.spring.internal.method;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.PathPattern.Segment;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Place;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.spring.internal.paging.PagingPart;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sort is a list of properties, so a rule that fits text and no list, such as {@code alpha}, goes to each of them. */
record PropertyRules(Settings settings) {
    private static final DeclaredType TEXT = DeclaredType.of(String.class);

    /** A line for the sort as a whole, as one for the list and one for its items. */
    Stream<ParsedLine> divide(ParsedLine line) {
        ParsedLine forEach = line.only(this::isForText);
        return forEach.isEmpty()
                ? Stream.of(line)
                : Stream.of(line.only(rule -> !isForText(rule)), forEach.at(PathPattern.ROOT.plus(Segment.ANY)));
    }

    boolean isTransform(Call rule) {
        Node node = rule.arguments().isEmpty() ? fitting(rule, TEXT) : null;
        return node != null
                && node.rewrites().stream().anyMatch(rewrite -> rewrite.role() == Rewrite.Role.TEXT_TRANSFORM);
    }

    private boolean isForText(Call rule) {
        return rule.has(Trait.TEXT)
                || (!rule.has(Trait.DEFAULT)
                        && fitting(rule, PagingPart.SORT.type()) == null
                        && fitting(rule, TEXT) != null);
    }

    /** The rule on a value of some type, or null if start-up would object to it there. */
    private @Nullable Node fitting(Call rule, DeclaredType type) {
        if (PagingRoutes.isCustom(rule)) {
            return null;
        }

        List<SchemaException> doubts = new ArrayList<>();
        Place place = new Place("", PathPattern.parse("sort"), List.of(JavaTypes.position(type)));
        try {
            Node node = Doubts.reportingTo(
                    doubts::add, () -> Compilation.of(settings).node(place, List.of(rule)));
            return doubts.isEmpty() ? node : null;
        } catch (SchemaException needsItsPlace) {
            return null;
        }
    }
}
