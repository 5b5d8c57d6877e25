package dev.portcullis.internal.syntax;

import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Definition;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.rules.Syntax;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a {@code |} that is taken for text where it was meant to end a rule, or the other way round. */
record BarDoubts(RuleReader reader, Settings settings) {
    /** Prose has a space after a colon and then several words without commas, which a rule's arguments seldom have. */
    private static final Pattern WITH_ARGUMENTS =
            Pattern.compile("(?s)([\\w-]++)\\s*+:(?:\\S.*+|\\s++\\S++(?:(?<=,)\\s++\\S++)*+)");

    /** A word, as one alternative of a pattern would be: {@code phone}, {@code ^phones?$}, {@code (?i)phone}. */
    private static final Pattern WORD = Pattern.compile("(?:\\(\\?i\\))?\\^?\\p{L}[\\p{L}\\p{N}_ ?-]*+\\$?");

    /** Reports rules after {@code msg:}, which become part of the message. */
    void inMessage(String message, boolean barsHaveSpaces) {
        List<String> parts = Stream.of(message.split("\\|", -1))
                .skip(1)
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList();
        if (parts.isEmpty()) {
            return;
        }
        // Single words may be a list in prose, as in "Send json|xml" or "Give a phone | email".
        boolean prose = !barsHaveSpaces && message.contains(" | ");
        if (parts.stream().anyMatch(this::isRuleWithArguments)
                || (!prose && parts.stream().allMatch(this::isRuleWithoutArguments))) {
            reader.doubt(
                    "Everything after msg: is the message, so \"" + String.join("|", parts) + "\" is never checked.",
                    "Put msg: last. If the bar is part of the text, give the text under messages.");
        }
    }

    private boolean isRuleWithArguments(String part) {
        Matcher rule = WITH_ARGUMENTS.matcher(part);
        return rule.matches() && reader.isKnown(inProse(rule.group(1)));
    }

    private boolean isRuleWithoutArguments(String part) {
        Definition definition = settings.catalogue().find(inProse(part));
        return reader.isRuleset(inProse(part))
                || (definition != null && (definition.isCustom() || reader.alone(Call.of(definition)) != null));
    }

    /** Prose has capitals, so a word such as {@code Email} is a rule only where the other rules are spelled that way. */
    private String inProse(String word) {
        return reader.usesOtherSpellings() ? reader.names().registered(word) : word;
    }

    /** Reports a rule's bare name that was probably meant as an alternative of the pattern or list before it. */
    void between(Call before, String name) {
        List<String> words = before.arguments();
        if (words.isEmpty()
                || !before.text().endsWith(words.get(words.size() - 1))
                || !words.stream().allMatch(WORD.asMatchPredicate())) {
            return;
        }
        String word = words.get(0);
        Definition next = reader.find(reader.names().registered(name));
        if (before.definition().syntax() == Syntax.PATTERN) {
            if (words.size() == 1 && (next == null || !goesWithAnyPattern(next))) {
                String rule = before.definition().name();
                reader.doubt(
                        "The bar in \"" + before.text() + "|" + name + "\" ends the pattern, so \"" + name
                                + "\" is a rule and no alternative.",
                        "Write " + rule + ":(" + word + "|" + name + "). If two rules are meant, write " + rule + ":("
                                + word + ")|" + name + ".");
            }
        } else if (before.has(Trait.ENUMERATION)
                && next != null
                && words.stream().allMatch(each -> refuses(next, each))) {
            String refused = words.size() == 1 ? "\"" + word + "\"" : "every listed value";
            reader.doubt(
                    "The bar in \"" + before.text() + "|" + name + "\" ends the list, so \"" + name
                            + "\" is a rule, which " + refused + " fails.",
                    "Put commas between the values: " + before.text() + "," + name + ".");
        }
    }

    static boolean goesWithAnyPattern(Definition rule) {
        return Stream.of(Trait.REQUIRES, Trait.NULLABLE, Trait.OPTIONAL, Trait.MODIFIER, Trait.TEXT)
                .anyMatch(rule::has);
    }

    /** A list passes {@code in} item by item, so a rule for lists says nothing about the word. */
    private boolean refuses(Definition rule, String word) {
        Node node = rule.isCustom() || rule.has(Trait.CONTAINER) ? null : reader.alone(Call.of(rule));
        return node != null
                && node.constraints().stream()
                        .anyMatch(check -> check.judge() instanceof Judge.ByValue judge
                                && !(judge instanceof Judge.ByContent)
                                && !judge.test(word));
    }
}
