package dev.portcullis.internal.file;

import java.util.List;
import java.util.regex.Pattern;

/** The places where a text quotes markup and is no markup itself: cells, strings and Markdown's code. */
final class Quotations {
    private static final String DELIMITERS = ",;|\t";

    /** A code fence, which may be cut, or a code span. */
    private static final Pattern CODE = Pattern.compile("(?ms)^[ \\t]*+(```|~~~).*?(?:\\1|\\z)|`[^`\\n]++`");

    /** Indented lines after a paragraph of text. */
    private static final Pattern INDENTED_CODE =
            Pattern.compile("(?<=[^>\\s]\\r?\\n\\r?\\n)(?:(?: {4}|\\t).*+\\R*+)++");

    private static final String CLOSING_QUOTE = "\"(?= *+(?:[,;|\\t:\\]}]|$))";
    private static final Pattern STRINGS = strings(CLOSING_QUOTE);
    private static final Pattern STRINGS_THAT_MAY_BE_CUT = strings("(?:" + CLOSING_QUOTE + "|\\z)");
    private static final Pattern LATER_CELLS = Pattern.compile("(?<=\\S[,;|\\t])<.*+");

    private Quotations() {}

    /** A quoted cell of CSV, which may have several lines, or a string of JSON or YAML on one line. */
    private static Pattern strings(String end) {
        String cell = "(?:^|(?<=[,;|\\t])) *+\"(?:\"\"|\\\\.|[^\"])*+";
        String value = "(?<=[:\\[{]) *+\"(?:\\\\.|[^\"\\n])*+";
        return Pattern.compile("(?m)(?:" + cell + "|" + value + ")" + end);
    }

    /** Whether the text has two rows or more, and each has a delimiter that is not in the middle of some markup. */
    static boolean isTable(Text text) {
        List<String> rows = withoutStrings(text)
                .lines()
                .filter(line -> !line.isBlank())
                .map(String::stripLeading)
                .toList();
        return rows.size() > 1 && DELIMITERS.chars().anyMatch(delimiter -> areRows(rows, delimiter, text.whole()));
    }

    private static boolean areRows(List<String> lines, int delimiter, boolean whole) {
        for (int i = 0; i < lines.size(); i++) {
            int end = lines.get(i).indexOf(delimiter);
            if (end < 0) {
                return !whole && i == lines.size() - 1;
            }
            String firstCell = lines.get(i).substring(0, end).strip();
            if (firstCell.contains("<") && !firstCell.endsWith(">")) {
                return false;
            }
        }
        return true;
    }

    /** What a text says outside its cells, strings, code fences and code spans. */
    static String outside(Text text) {
        if (isTable(text)) {
            return "";
        }
        String prose = CODE.matcher(withoutStrings(text)).replaceAll("_");
        return LATER_CELLS.matcher(prose).replaceAll("_");
    }

    /** Takes text that starts with a tag, as a README often does, and leaves out all that Markdown shows as code. */
    static String withoutCode(String text) {
        // A backtick stays, because in a script it is code.
        return INDENTED_CODE.matcher(CODE.matcher(text).replaceAll("`")).replaceAll("`");
    }

    private static String withoutStrings(Text text) {
        return (text.whole() ? STRINGS : STRINGS_THAT_MAY_BE_CUT)
                .matcher(text.content())
                .replaceAll("_");
    }
}
