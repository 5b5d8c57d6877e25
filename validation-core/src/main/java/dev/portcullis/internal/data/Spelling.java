package dev.portcullis.internal.data;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Other spellings of a name: its snake case, and what it was meant to be if it is misspelled. */
public final class Spelling {
    private static final int LAST_LATIN = 0x24F;

    private Spelling() {}

    public static String snakeCase(String camelCase) {
        return camelCase.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }

    /** The sentence {@code Did you mean "required"?}, or the given remedy if no name is near. */
    public static String didYouMean(String typed, Collection<String> names, String otherwise) {
        return didYouMean(typed, names, Comparator.naturalOrder(), otherwise);
    }

    /** The same, where of names that are equally near the first in an order is suggested. */
    public static String didYouMean(
            String typed, Collection<String> names, Comparator<String> order, String otherwise) {
        String nearest = nearest(typed, names, order);
        return nearest == null ? otherwise : "Did you mean \"" + nearest + "\"?";
    }

    public static @Nullable String nearest(String typed, Collection<String> names) {
        return nearest(typed, names, Comparator.naturalOrder());
    }

    private static @Nullable String nearest(String typed, Collection<String> names, Comparator<String> order) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        // Every single character is one step from every other, which says nothing.
        int best = wanted.length() < 2 ? 1 : Math.min(4, Math.max(2, (wanted.length() + 5) / 3));
        String nearest = null;
        for (String name : names.stream().sorted(order).toList()) {
            if (Math.abs(name.length() - wanted.length()) < best) {
                int distance = distance(wanted, name.toLowerCase(Locale.ROOT));
                if (distance < best) {
                    best = distance;
                    nearest = name;
                }
            }
        }
        return nearest;
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours that turn one text into the other. */
    private static int distance(String from, String to) {
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[from.length()][to.length()];
    }

    /** Text with each character that can't be seen, other than a plain space, written as its code point. */
    public static String visible(String text) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().forEach(c -> shown.append(isInvisible(c) ? "<U+%04X>".formatted(c) : Character.toString(c)));
        return shown.toString();
    }

    /** Whether text has a character that can't be seen, other than those that emoji and some scripts are written with. */
    public static boolean hasInvisible(String text) {
        int previous = 0;
        for (int c : text.codePoints().toArray()) {
            if (isInvisible(c) && !(previous > LAST_LATIN && isWrittenInScripts(c))) {
                return true;
            }
            previous = c;
        }
        return false;
    }

    /** The two joiners, the ideographic space, and the tags that flags are made of. */
    private static boolean isWrittenInScripts(int c) {
        return c == 0x200C
                || c == 0x200D
                || c == 0x3000
                || Character.UnicodeBlock.TAGS.equals(Character.UnicodeBlock.of(c));
    }

    private static boolean isInvisible(int c) {
        return c != ' '
                && (Character.isSpaceChar(c) || Character.isISOControl(c) || Character.getType(c) == Character.FORMAT);
    }
}
