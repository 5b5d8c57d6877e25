package dev.portcullis.internal.syntax;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.rules.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A rule string with a numbered mark in the place of each property. It is split into rules first and filled afterwards,
 * so that a bar, quote or bracket in a property's value can't end a rule or swallow the next.
 */
record MaskedRules(String text, List<PropertyPlaceholder> placeholders) {
    /** Unicode keeps these two characters for a program's own use, so no rule has them. */
    private static final String MARK_FORMAT = "\uFDD0%s\uFDD1";

    private static final Pattern MARK = Pattern.compile(MARK_FORMAT.formatted("(\\d+)"));

    /** A string that is not from an annotation, in which nothing is filled. */
    static MaskedRules plain(String text) {
        return new MaskedRules(text, List.of());
    }

    static MaskedRules of(String written, Settings settings) {
        List<PropertyPlaceholder> found = new ArrayList<>();
        String text = PropertyPlaceholder.replaceAll(written, settings, placeholder -> {
            found.add(placeholder);
            return MARK_FORMAT.formatted(found.size() - 1);
        });
        return new MaskedRules(text, List.copyOf(found));
    }

    /** The same text as the argument of {@code msg} reads it. */
    MaskedRules asMessage(Settings settings) {
        return new MaskedRules(
                text,
                placeholders.stream().map(each -> each.inMessage(settings)).toList());
    }

    /** The placeholders in a part of the text. */
    List<PropertyPlaceholder> in(String part) {
        return placeholders.isEmpty()
                ? List.of()
                : MARK.matcher(part).results().map(this::placeholder).toList();
    }

    /** The placeholder that is all of a part of the text, or null. */
    @Nullable
    PropertyPlaceholder whole(String part) {
        return !placeholders.isEmpty() && MARK.matcher(part).matches() ? in(part).get(0) : null;
    }

    String filled(String part, boolean withDefaults) {
        return replaced(part, placeholder -> placeholder.text(withDefaults));
    }

    /** A mistake or doubt with the placeholders as they were written. */
    SchemaException unmasked(SchemaException wrong) {
        return new SchemaException(
                wrong.location(),
                replaced(wrong.problem(), PropertyPlaceholder::written),
                replaced(wrong.remedy(), PropertyPlaceholder::written));
    }

    private String replaced(String part, Function<PropertyPlaceholder, String> replacement) {
        return MARK.matcher(part).replaceAll(mark -> Matcher.quoteReplacement(replacement.apply(placeholder(mark))));
    }

    private PropertyPlaceholder placeholder(MatchResult mark) {
        return placeholders.get(Integer.parseInt(mark.group(1)));
    }
}
