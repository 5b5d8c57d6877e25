package dev.portcullis.internal.message;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Guesses whether a label can follow "the", as "first name" can and "is active" cannot. A label in doubt is put in
 * quotes, which is always grammatical, so the guess errs on that side.
 */
final class EnglishNouns {
    /** No noun phrase starts with one of these. */
    private static final Set<String> NOT_FIRST = words("""
            is are was has have can may must should will does do did needs allow allows use uses include includes
            show hide enable disable skip send remember agree accept require requires the a an my your our no not
            by for with without if when how what who why where which""");

    /** No noun phrase ends with one of these. */
    private static final Set<String> NOT_LAST = words("""
            to from at by on of in for with since until after before me it all any only now public private new open
            default optional primary internal external hidden visible valid online ready done sent paid read due
            show hide enable disable skip remember agree accept include""");

    private static final List<String> ADJECTIVE_ENDINGS = List.of("ed", "ive", "able", "ible");
    private static final List<String> SINGULAR_ENDINGS = List.of("ss", "tus", "ius", "bonus", "sis", "xis", "alias");
    private static final Set<String> IRREGULAR_PLURALS = words("children people men women criteria");

    private EnglishNouns() {}

    private static Set<String> words(String text) {
        return Set.of(text.strip().split("\\s+"));
    }

    static boolean isNoun(String label) {
        String lower = label.toLowerCase(Locale.ROOT);
        int space = lower.indexOf(' ');
        String first = space < 0 ? lower : lower.substring(0, space);
        String last = lastWord(lower);
        // A letter before a word is a header's prefix, as in "x tenant".
        return first.length() > (space < 0 ? 0 : 1)
                && Character.isLetter(first.charAt(0))
                && consistsOfWords(lower)
                && (space < 0 || !NOT_FIRST.contains(first))
                && !NOT_LAST.contains(last)
                && !isAdjective(last);
    }

    private static boolean consistsOfWords(String label) {
        for (int i = 0; i < label.length(); i++) {
            if (!Character.isLetterOrDigit(label.charAt(i)) && " -'".indexOf(label.charAt(i)) < 0) {
                return false;
            }
        }
        return true;
    }

    /** The ending of a short word, such as "feed" or "table", is part of its stem. */
    private static boolean isAdjective(String word) {
        String ending = ending(word, ADJECTIVE_ENDINGS);
        return !ending.isEmpty() && word.length() > ending.length() + 2 && !word.endsWith("eed");
    }

    /** The first of these that the word ends with, or empty text. */
    private static String ending(String word, List<String> endings) {
        for (String ending : endings) {
            if (word.endsWith(ending)) {
                return ending;
            }
        }
        return "";
    }

    static boolean mayBePlural(String label) {
        String last = lastWord(label.toLowerCase(Locale.ROOT));
        return IRREGULAR_PLURALS.contains(last)
                || (last.endsWith("s") && ending(last, SINGULAR_ENDINGS).isEmpty());
    }

    /** Whether the words after a subject start with a verb that has one form for singular and plural. */
    static boolean fitsAnyNumber(String predicate) {
        return predicate.startsWith(" must ") || predicate.startsWith(" may ") || predicate.startsWith(" can");
    }

    private static String lastWord(String label) {
        return label.substring(label.lastIndexOf(' ') + 1);
    }
}
