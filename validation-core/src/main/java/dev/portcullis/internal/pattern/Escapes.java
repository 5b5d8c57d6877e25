package dev.portcullis.internal.pattern;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Translates the parts of a pattern that stand for one character: escapes and classes. */
record Escapes(String source, Cursor in, Dialect dialect, boolean unicode) {
    private static final Pattern HEX = Pattern.compile(
            "x\\p{XDigit}{2}|x\\{\\p{XDigit}+}|u\\p{XDigit}{4}|N\\{[\\w -]+}|(?:u\\{(\\p{XDigit}+)}|U(\\p{XDigit}{8}))");
    private static final Pattern OCTAL = Pattern.compile("0[0-7]{0,2}|[1-3][0-7]{2}");
    private static final Pattern CONTROL = Pattern.compile("c([a-zA-Z])");
    private static final Pattern PROPERTY = Pattern.compile("([pP])(?:\\{(\\^?)([\\w=&]+)}|([A-Z]))");
    private static final Pattern POSIX = Pattern.compile("\\[:(\\^?)([a-z]+):]");

    /** Translates what follows a backslash. */
    String escape(boolean inClass) {
        if (!in.hasNext()) {
            throw Regex.invalid(source, "it ends in a backslash");
        }
        MatchResult found;
        if ((found = in.take(HEX)) != null) {
            String wide = found.group(1) != null ? found.group(1) : found.group(2);
            return wide == null ? "\\" + found.group() : "\\x{" + wide + "}";
        }
        if ((found = in.take(OCTAL)) != null) {
            return code(Integer.parseInt(found.group(), 8));
        }
        if ((found = in.take(CONTROL)) != null) {
            return code(found.group(1).charAt(0) % 32);
        }
        if ((found = in.take(PROPERTY)) != null) {
            boolean negated = found.group(1).equals("P") != "^".equals(found.group(2));
            String name = found.group(3) != null ? found.group(3) : found.group(4);
            return (negated ? "\\P{" : "\\p{") + UnicodeProperty.javaName(name) + "}";
        }
        if (dialect == Dialect.PCRE && in.skip("Q")) {
            return "\\Q" + in.until("\\E") + "\\E";
        }
        return letter(in.next(), inClass);
    }

    private String letter(int c, boolean inClass) {
        if (c >= 128 || !Character.isLetterOrDigit(c) || dialect.sharesEscape(c)) {
            return "\\" + Character.toString(c);
        }
        return switch (c) {
            case 'd', 'w', 's', 'D', 'W', 'S' -> shorthand(c, inClass);
            case 'b' -> inClass ? code('\b') : boundary("(?<=W)(?!W)|(?<!W)(?=W)");
            case 'B' -> boundary("(?<=W)(?=W)|(?<!W)(?!W)");
            case 'v' -> code(0x0B);
            default -> {
                if (c == 'Z' && dialect == Dialect.PYTHON) {
                    yield "\\z";
                }
                throw Regex.invalid(source, "\\" + (char) c + " is not a supported escape");
            }
        };
    }

    private String shorthand(int letter, boolean inClass) {
        String members = dialect.members(Character.toLowerCase(letter), unicode);
        if (members == null) {
            return "\\" + (char) letter;
        }
        return Character.isUpperCase(letter) ? "[^" + members + "]" : inClass ? members : "[" + members + "]";
    }

    /** Java's own word boundary changed its meaning in version 19, so this one is spelt out. */
    private String boundary(String template) {
        return "(?:" + template.replace("W", shorthand('w', false)) + ")";
    }

    /** Translates a class, from after its opening bracket. */
    String characterClass() {
        boolean negated = in.skip("^");
        StringBuilder out = new StringBuilder(negated ? "[^" : "[");
        if (in.skip("]")) {
            if (dialect == Dialect.ECMA) {
                return negated ? "[\\s\\S]" : "[^\\s\\S]";
            }
            out.append("\\]");
        }
        boolean afterSet = false;
        while (!in.skip("]")) {
            if (!in.hasNext()) {
                throw Regex.invalid(source, "a [ is never closed");
            }
            boolean isSet = seesSet();
            if (in.skip("-")) {
                // Beside a set, a hyphen is itself and makes no range.
                out.append(afterSet || seesSet() ? "\\-" : "-");
            } else {
                out.append(member());
            }
            afterSet = isSet;
        }
        return out.append(']').toString();
    }

    private boolean seesSet() {
        return "dwsDWSpP".chars().anyMatch(c -> in.sees("\\" + (char) c)) || (dialect == Dialect.PCRE && in.sees("[:"));
    }

    private String member() {
        MatchResult posix = dialect == Dialect.PCRE ? in.take(POSIX) : null;
        if (posix != null) {
            String members = UnicodeProperty.posixMembers(posix.group(2), unicode);
            if (members == null) {
                throw Regex.invalid(source, posix.group() + " is no POSIX class");
            }
            return posix.group(1).isEmpty() ? members : "[^" + members + "]";
        }
        int c = in.next();
        if (c == '\\') {
            return escape(true);
        }
        // Java reads nested classes, intersections and comments where the other dialects read characters.
        return "[&# \t\n\r".indexOf(c) >= 0 ? "\\" + (char) c : Character.toString(c);
    }

    private static String code(int c) {
        return "\\x{" + Integer.toHexString(c) + "}";
    }
}
