package dev.portcullis.internal.syntax;

import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Definition;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which commas separate the groups of a choice without parentheses: those before a rule's name. The name of a
 * rule that was {@linkplain Catalogue#isAdded added later} stays an argument of an older rule, as in
 * {@code any_of:in:city,country}.
 */
record GroupCommas(String text, RuleReader reader) {
    private static final Pattern NAME = Pattern.compile("\\s*([\\w.-]+)\\s*(?:[:|,\\[]|$)");

    /** @param open the rule whose arguments stand before the comma, or null if none do */
    boolean separates(int comma, @Nullable Definition open) {
        String name = nameAfter(comma);
        return reader.isKnown(name) && (open == null || !reader.isAdded(name) || reader.isAdded(open.name()));
    }

    /** Whether an added rule follows a built-in one that could not take it as an argument, as in {@code max:3,iban}. */
    boolean completes(int comma, Definition open, List<String> arguments) {
        String name = nameAfter(comma);
        return reader.isAdded(name)
                && !open.isCustom()
                && takes(open, arguments.stream())
                && !takes(open, Stream.concat(arguments.stream(), Stream.of(name)));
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
