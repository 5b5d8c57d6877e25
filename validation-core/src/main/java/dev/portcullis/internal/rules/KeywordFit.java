package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.TypedPosition;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reports the keywords of Cerberus and JSON Schema that cannot fit a declared type. Each of those passes the kinds of value
 * that it has no meaning for, so {@code maxLength} on an Integer would check nothing.
 */
public final class KeywordFit {
    private KeywordFit() {}

    /** {@code textual} is true if the value may come from a query or form. */
    public static void check(Node node, TypedPosition position, boolean textual, String location) {
        if (node.rewrites().stream().anyMatch(rewrite -> rewrite.role() == Rewrite.Role.TRANSFORM)) {
            // The keywords judge what the transform makes, which may be of any kind.
            return;
        }
        // One keyword may be several constraints, each for some kinds.
        Map<String, Set<Kind>> kindsByCode = new LinkedHashMap<>();
        for (Constraint constraint : node.constraints()) {
            if (constraint.stage() == Stage.VALUE
                    && !constraint.appliesToAllKinds()
                    && !constraint.kinds().contains(Kind.NULL)) {
                kindsByCode
                        .computeIfAbsent(constraint.code(), code -> EnumSet.noneOf(Kind.class))
                        .addAll(constraint.kinds());
            }
        }
        FieldType type = new FieldType(position, textual);
        kindsByCode.forEach((code, kinds) -> {
            if (Collections.disjoint(kinds, type.kinds())) {
                String taken = kinds.stream()
                        .map(kind -> kind.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(" or "));
                Doubts.report(
                        location,
                        "A \"" + code + "\" check is only for a " + taken + " value, so it passes every " + type + ".",
                        "Use the keyword for that type, or change the field's type.");
            }
        });
    }
}
