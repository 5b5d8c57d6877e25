package dev.portcullis.internal.syntax;

import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Definition;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which commas separate the groups of a choice without parentheses: those before a rule's name. The name of a
 * rule that was {@linkplain Catalogue#isAdded added later} stays an argument of an older rule, as in
 * {@code any_of:in:city,country}, and so does {@linkplain RuleNames another spelling} of any rule's name.
 */
final class GroupCommas {
    private static final Pattern NAME = Pattern.compile("\\s*([\\w.-]+)\\s*(?:[:|,\\[]|$)");

    private static final Pattern NEXT_RULE = Pattern.compile("\\|\\s*(\\w+)\\s*:");

    private final String text;
    private final RuleReader reader;

    /** The commas before an added name or another spelling that were taken for part of a rule's arguments. */
    private final NavigableSet<Integer> kept = new TreeSet<>();

    GroupCommas(String text, RuleReader reader) {
        this.text = text;
        this.reader = reader;
    }

    /** @param open the rule whose arguments stand before the comma, or null if none do */
    boolean separates(int comma, @Nullable Definition open) {
        String name = nameAfter(comma);
        if (open != null && (isOtherSpelling(name) || (reader.isAdded(name) && !reader.isAdded(open.name())))) {
            kept.add(comma);
            return false;
        }
        return reader.isKnown(name) || isOtherSpelling(name);
    }

    /** Whether a message comes next. After groups without parentheses it is the field's, not the last group's. */
    boolean isBeforeMessage(int position) {
        Matcher next = NEXT_RULE.matcher(text).region(position, text.length());
        return next.lookingAt() && reader.names().registered(next.group(1)).equals("msg");
    }

    /** Whether an added rule follows a built-in one that could not take it as an argument, as in {@code max:3,iban}. */
    boolean completes(int comma, Definition open, List<String> arguments) {
        String name = nameAfter(comma);
        return (reader.isAdded(name) || isOtherSpelling(name))
                && !open.isCustom()
                && takes(open, arguments.stream())
                && !takes(open, Stream.concat(arguments.stream(), Stream.of(name)));
    }

    /** The same for a rule with one argument, which was read from {@code start} on and has such a name in it. */
    boolean overran(int start, Definition open, String argument) {
        return kept.ceiling(start) != null && !open.isCustom() && !takes(open, Stream.of(argument));
    }

    /** Reports each added rule's name that has become an argument of the rule between two positions. */
    void doubtKept(int start, int end) {
        for (int comma : kept.subSet(start, end)) {
            if (isOtherSpelling(nameAfter(comma)) && !reader.usesOtherSpellings()) {
                continue;
            }
            reader.doubt(
                    "In \"" + text.substring(start, end).strip() + "\", \"" + nameAfter(comma)
                            + "\" is part of the arguments, so the rule of that name is never checked.",
                    "Put each group in parentheses, as in any_of:(in:a,b),(iban).");
        }
        kept.tailSet(start).clear();
    }

    private boolean isOtherSpelling(String name) {
        return !name.isEmpty() && reader.names().isOtherSpelling(name);
    }

    private boolean takes(Definition rule, Stream<String> arguments) {
        return reader.alone(Call.of(rule, arguments.toArray(String[]::new))) != null;
    }

    private String nameAfter(int comma) {
        if (!text.startsWith(",", comma)) {
            return "";
        }
        Matcher name = NAME.matcher(text).region(comma + 1, text.length());
        return name.lookingAt() ? name.group(1) : "";
    }
}
