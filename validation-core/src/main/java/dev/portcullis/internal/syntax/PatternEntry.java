package dev.portcullis.internal.syntax;

import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Definition;
import dev.portcullis.internal.rules.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds a pattern that is a whole entry in a list of rules, as in {@code ["re:cat|dog"]}. Its bars are alternatives,
 * unless rules follow them.
 */
record PatternEntry(RuleReader reader) {
    /** Most shorter words are a letter away from some rule's name, as {@code de} is from {@code re}. */
    private static final int SHORTEST_MISSPELLING = 5;

    /** A name, and perhaps arguments after the colon or after something that was typed in its place. */
    private static final Pattern LIKE_A_RULE =
            Pattern.compile("(?s)(\\p{L}[\\p{L}\\p{N}_-]*+)(\\s*+[:=,;(\\[].*|\\s++\\d.*)?");

    /** The rule with all the rest of the entry as its pattern, or null if the entry is an ordinary rule string. */
    @Nullable
    Use asOneRule(String entry) {
        int colon = entry.indexOf(':');
        String name = entry.substring(0, Math.max(0, colon)).strip();
        Definition rule = reader.find(reader.names().registered(name));
        if (rule == null || rule.syntax() != Syntax.PATTERN) {
            return null;
        }
        String written = entry.substring(colon + 1).stripLeading();
        String pattern = written.endsWith("\\ ") ? written : written.strip();
        List<String> parts = afterBars(pattern);
        if (parts.stream().allMatch(this::isBareRule) || parts.stream().anyMatch(this::isSurelyRule)) {
            return null;
        }
        parts.stream()
                .filter(part -> resemblesRule(part, pattern.substring(0, pattern.indexOf('|'))))
                .findFirst()
                .ifPresent(part -> reader.doubt(
                        "In \"" + entry.strip() + "\", \"" + part + "\" is an alternative of the pattern and no rule.",
                        "Give each rule an entry of its own. If the pattern is meant, write " + name + ":(" + pattern
                                + ")."));
        return new Use(name, List.of(pattern), List.of(), null);
    }

    /** What follows each bar that would end a rule. Slashes or quotes say themselves where the pattern ends. */
    private static List<String> afterBars(String pattern) {
        IntPredicate endsRule = at -> at >= pattern.length() || pattern.charAt(at) == '|';
        List<String> parts = new ArrayList<>();
        if (PatternEnd.delimited(pattern, 0, endsRule) >= 0 || PatternEnd.quoted(pattern, 0, endsRule) >= 0) {
            return parts;
        }
        int bar = PatternEnd.bare(pattern, 0, endsRule);
        while (bar < pattern.length()) {
            int end = PatternEnd.bare(pattern, bar + 1, endsRule);
            parts.add(pattern.substring(bar + 1, end).strip());
            bar = end;
        }
        return parts;
    }

    private boolean isBareRule(String part) {
        Definition rule = reader.find(part);
        return rule == null ? part.isEmpty() || reader.isRuleset(part) : !reader.needsArguments(rule);
    }

    /** A rule with arguments, the application's own, or one such as {@code required} that often stands beside a pattern. */
    private boolean isSurelyRule(String part) {
        String written = nameIn(part);
        String name = reader.names().registered(written);
        Definition rule = reader.find(name);
        if (rule == null) {
            return reader.isRuleset(name) || (name.equals("format") && part.startsWith("format:"));
        }
        return rule.isCustom()
                || BarDoubts.goesWithAnyPattern(rule)
                || part.substring(written.length()).stripLeading().startsWith(":")
                || (rule.syntax() == Syntax.LIST_OR_BRACKETS && part.contains("["));
    }

    /** A colon or an underscore is typical of a rule, unless the pattern's first alternative has one too. */
    private boolean resemblesRule(String part, String first) {
        Matcher rule = LIKE_A_RULE.matcher(part);
        if (!rule.matches()) {
            return false;
        }
        String name = rule.group(1);
        boolean amongWords = LIKE_A_RULE.matcher(first).matches();
        return reader.isKnown(reader.names().registered(name))
                || Catalogue.findBuiltIn(Spelling.snakeCase(name)) != null
                || (part.startsWith(name + ":") && !part.startsWith(name + "://") && !first.contains(":"))
                || (name.contains("_") && !amongWords)
                || (name.length() >= SHORTEST_MISSPELLING + (amongWords ? 1 : 0) && isMisspelledRule(name));
    }

    /** A slip seldom changes the first letter, and without that {@code member} would be a misspelled {@code number}. */
    private boolean isMisspelledRule(String name) {
        String nearest = Spelling.nearest(name, reader.knownNames());
        return nearest != null && nearest.regionMatches(true, 0, name, 0, 1);
    }

    private static String nameIn(String part) {
        return part.split("[:\\[]", 2)[0].strip();
    }
}
