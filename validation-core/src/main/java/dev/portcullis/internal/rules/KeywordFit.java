package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Fits the keywords of Cerberus and JSON Schema to a declared type, and reports those that cannot fit. Each passes the
 * kinds of value that it has no meaning for, so {@code maxLength} on an Integer would check nothing.
 */
public final class KeywordFit {
    private KeywordFit() {}

    /**
     * The node as it is to run on a declared type. {@code textual} is true if the value may come from a query or form.
     */
    public static Node fit(Node node, TypedPosition position, boolean textual, String location) {
        FieldType type = new FieldType(position, textual);
        Node fitted = type.isDate() ? withDatesInAnyForm(node) : node;
        check(fitted, type, location);
        return fitted;
    }

    /** A date in a body is text or a number. A keyword's check for dates takes it, in place of the one for text. */
    private static Node withDatesInAnyForm(Node node) {
        Set<String> dated = node.constraints().stream()
                .filter(constraint -> isOnlyFor(Kind.DATE, constraint))
                .map(Constraint::code)
                .collect(Collectors.toSet());
        if (dated.isEmpty()) {
            return node;
        }
        return node.withClauses(node.clauses().stream()
                .filter(clause -> !(clause instanceof Constraint alphabetical
                        && isOnlyFor(Kind.TEXT, alphabetical)
                        && alphabetical.complaint().key().equals(alphabetical.code() + ".date")
                        && dated.contains(alphabetical.code())))
                .map(clause -> clause instanceof Constraint constraint && isOnlyFor(Kind.DATE, constraint)
                        ? constraint.on(Kind.DATE, Kind.TEXT, Kind.NUMBER)
                        : clause)
                .toList());
    }

    private static boolean isOnlyFor(Kind kind, Constraint constraint) {
        return constraint.kinds().equals(Set.of(kind));
    }

    private static void check(Node node, FieldType type, String location) {
        if (node.rewrites().stream().anyMatch(rewrite -> rewrite.role() == Rewrite.Role.TRANSFORM)) {
            // The keywords judge what the transform makes, which may be of any kind.
            return;
        }
        checkConstants(node, type.layout() instanceof Layout.Sequence ? type.items() : type, location);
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
        boolean typed = node.constraints().stream().anyMatch(constraint -> constraint.stage() == Stage.TYPE);
        kindsByCode.forEach((code, kinds) -> {
            if (Collections.disjoint(kinds, type.kinds())) {
                String taken = kinds.stream()
                        .map(kind -> kind.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(" or "));
                Doubts.report(
                        location,
                        "A \"" + code + "\" check is only for a " + taken + " value, so it passes every " + type + ".",
                        "Use the keyword for that type, or change the field's type.");
            } else if (!typed && kinds.equals(Set.of(Kind.NUMBER)) && Meanings.isMeasured(type)) {
                Doubts.report(
                        location,
                        "A \"" + code + "\" check is only for a number value, so it passes a " + type
                                + " that is sent as text.",
                        "Write it as a rule string, or give the field a numeric type.");
            }
        });
    }

    private static void checkConstants(Node node, FieldType type, String location) {
        if (!(type.layout() instanceof Layout.Constants)) {
            return;
        }
        List<String> names = type.examples().orElse(List.of());
        for (Constraint constraint : node.constraints()) {
            for (Object value : constraint.judge() instanceof Judge.ByList list ? list.listed() : List.of()) {
                if (value instanceof String text && !names.contains(text)) {
                    Doubts.report(
                            location,
                            "The schema lists \"" + text + "\", which is no constant of " + type + ".",
                            Spelling.didYouMean(text, names, "Use " + String.join(", ", names) + "."));
                }
            }
        }
    }
}
