package dev.portcullis.internal.pattern;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A part of a valid Java pattern, with the flags in force there. Comments are dropped and quotes are spelt out. */
record Token(Kind kind, String text, int flags) {
    enum Kind {
        /** Matches one character. */
        CHARACTER,
        /** Matches one or more: a line break or a grapheme. */
        CLUSTER,
        ANCHOR,
        REFERENCE,
        QUANTIFIER,
        OPEN,
        CLOSE,
        OR,
        FLAGS
    }

    private static final Pattern QUANTIFIER = Pattern.compile("(?:[*+?]|\\{[^}]*})[?+]?");
    private static final Pattern GROUP = Pattern.compile("\\(\\?(?:[=!>]|<[=!]|<\\w+>)|\\((?!\\?)");
    private static final Pattern FLAGS = Pattern.compile("\\(\\?([a-zA-Z-]*)([:)])");
    private static final Pattern ANCHOR = Pattern.compile("[$^]|\\\\(?:b\\{g}|[bBAGzZ])");
    private static final Pattern REFERENCE = Pattern.compile("\\\\(?:[1-9]\\d*|k<\\w+>)");
    private static final Pattern CLUSTER = Pattern.compile("\\\\[RX]");
    private static final Pattern SPACE = Pattern.compile("\\s+|#.*");
    static final Pattern ESCAPE = Pattern.compile(
            "\\\\(?:[pPxN]\\{[^}]*}|[pPc].|x..|u[dD][89abAB]..\\\\u[dD][c-fC-F]..|u....|0[0-3][0-7]{2}|0[0-7]{1,2}|.)",
            Pattern.DOTALL);

    boolean has(int flag) {
        return (flags & flag) != 0;
    }

    boolean isStart() {
        return text.equals("\\A") || (kind == Kind.ANCHOR && text.equals("^") && !has(Pattern.MULTILINE));
    }

    boolean isEnd() {
        return text.equals("\\z") || text.equals("\\Z") || (text.equals("$") && !has(Pattern.MULTILINE));
    }

    boolean looksAround() {
        return text.matches("\\(\\?<?[=!]");
    }

    /** This token as a pattern of its own. */
    Pattern alone() {
        return Pattern.compile(text, flags);
    }

    /** The bits of the codes 0 to 63 and 64 to 127 that it matches. Java is asked, so no class is read differently. */
    long[] asciiMembers() {
        Matcher one = alone().matcher("");
        long[] bits = new long[2];
        for (char c = 0; c < 128; c++) {
            if (one.reset(String.valueOf(c)).matches()) {
                bits[c / 64] |= 1L << c;
            }
        }
        return bits;
    }

    /** The fewest repetitions that a quantifier takes. */
    int min() {
        return switch (text.charAt(0)) {
            case '+' -> 1;
            case '{' -> Integer.parseInt(counts()[0]);
            default -> 0;
        };
    }

    /** The most repetitions that a quantifier takes. */
    int max() {
        if (text.charAt(0) != '{') {
            return text.charAt(0) == '?' ? 1 : Integer.MAX_VALUE;
        }
        String[] counts = counts();
        String last = counts[counts.length - 1];
        return last.isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(last);
    }

    private String[] counts() {
        return text.substring(1, text.indexOf('}')).replaceAll("[^\\d,]", "").split(",", -1);
    }

    static List<Token> split(String java, int initialFlags) {
        List<Token> tokens = new ArrayList<>();
        Deque<Integer> outerFlags = new ArrayDeque<>();
        Cursor in = new Cursor(unquote(java));
        int flags = initialFlags;
        while (in.hasNext()) {
            if ((flags & Pattern.COMMENTS) != 0 && in.take(SPACE) != null) {
                continue;
            }
            int start = in.position();
            MatchResult change = in.take(FLAGS);
            Kind kind = change == null ? read(in) : change.group(2).equals(":") ? Kind.OPEN : Kind.FLAGS;
            if (kind == Kind.OPEN) {
                outerFlags.push(flags);
            } else if (kind == Kind.CLOSE && !outerFlags.isEmpty()) {
                flags = outerFlags.pop();
            }
            flags = change == null ? flags : apply(change.group(1), flags);
            tokens.add(new Token(kind, in.since(start), flags));
        }
        return tokens;
    }

    private static Kind read(Cursor in) {
        if (in.take(GROUP) != null) {
            return Kind.OPEN;
        } else if (in.take(QUANTIFIER) != null) {
            return Kind.QUANTIFIER;
        } else if (in.take(ANCHOR) != null) {
            return Kind.ANCHOR;
        } else if (in.take(REFERENCE) != null) {
            return Kind.REFERENCE;
        } else if (in.take(CLUSTER) != null) {
            return Kind.CLUSTER;
        } else if (in.skip(")")) {
            return Kind.CLOSE;
        } else if (in.skip("|")) {
            return Kind.OR;
        }
        int depth = 0;
        do {
            if (in.skip("[")) {
                depth++;
                in.skip("^");
                in.skip("]");
            } else if (in.take(ESCAPE) == null && in.next() == ']') {
                depth--;
            }
        } while (depth > 0 && in.hasNext());
        return Kind.CHARACTER;
    }

    private static int apply(String letters, int before) {
        int flags = before;
        boolean on = true;
        for (int i = 0; i < letters.length(); i++) {
            on &= letters.charAt(i) != '-';
            int flag = switch (letters.charAt(i)) {
                case 'i' -> Pattern.CASE_INSENSITIVE;
                case 'd' -> Pattern.UNIX_LINES;
                case 'm' -> Pattern.MULTILINE;
                case 's' -> Pattern.DOTALL;
                case 'u' -> Pattern.UNICODE_CASE;
                case 'x' -> Pattern.COMMENTS;
                case 'c' -> Pattern.CANON_EQ;
                case 'U' -> Pattern.UNICODE_CHARACTER_CLASS | Pattern.UNICODE_CASE;
                default -> 0;
            };
            flags = on ? flags | flag : flags & ~flag;
        }
        return flags;
    }

    private static String unquote(String java) {
        StringBuilder out = new StringBuilder();
        Cursor in = new Cursor(java);
        while (in.hasNext()) {
            if (in.skip("\\Q")) {
                in.until("\\E")
                        .codePoints()
                        .forEach(c -> out.append(
                                Character.isLetter(c) ? Character.toString(c) : "\\x{" + Integer.toHexString(c) + "}"));
            } else {
                int c = in.next();
                out.appendCodePoint(c);
                if (c == '\\' && in.hasNext()) {
                    out.appendCodePoint(in.next());
                }
            }
        }
        return out.toString();
    }
}
