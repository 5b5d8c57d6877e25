package dev.portcullis.internal.pattern;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Restates a pattern of another dialect in Java's. Mistakes that both dialects share are left for Java to find. */
final class Translation {
    private static final Pattern QUANTIFIER = Pattern.compile("([*+?]|\\{\\d+(?:,\\d*)?})([?+]?)");
    private static final Pattern UP_TO = Pattern.compile("\\{(,\\d*})");
    private static final Pattern PLAIN_GROUP = Pattern.compile("\\?(?:[:=!]|<[=!])");
    private static final Pattern NAMED_GROUP = Pattern.compile("\\?<([\\p{L}_$][\\p{L}\\d_$]*)>");
    private static final Pattern PERL_NAMED_GROUP = Pattern.compile("\\?(?:P<|')([\\p{L}\\w]+)[>']");
    private static final Pattern PERL_REFERENCE = Pattern.compile("\\?P=([\\p{L}\\w]+)\\)");
    private static final Pattern FLAGS = Pattern.compile("\\?(?:>|[aimsxu]*(?:-[imsx]+)?[:)])");
    private static final Pattern NAMED_REFERENCE = Pattern.compile("k[<{']([\\p{L}\\w$]+)[>}']");
    private static final Pattern NUMBERED_REFERENCE = Pattern.compile("(?![1-3][0-7]{2})g?([1-9]\\d?)|g\\{(\\d{1,3})}");
    private static final Pattern ANY_REFERENCE = Pattern.compile("\\\\[1-9k]");
    private static final Pattern ASCII_FLAG = Pattern.compile("\\(\\?[imsx]*a[imsx]*\\)");

    private final String source;
    private final String body;
    private final Dialect dialect;
    private final String modifiers;
    private final Cursor in;
    private final Escapes escapes;
    private final boolean marksGroups;
    private final StringBuilder out = new StringBuilder();
    private final Map<String, Integer> names = new HashMap<>();
    private final Deque<Integer> open = new ArrayDeque<>();
    private final Set<Integer> closed = new HashSet<>();
    private int groups;
    private int highestReference;
    private boolean comments;

    Translation(String source, String body, Dialect dialect, String modifiers) {
        this.source = source;
        this.body = body;
        this.dialect = dialect;
        this.modifiers = modifiers;
        this.in = new Cursor(body);
        boolean unicode = modifiers.contains("u") && !ASCII_FLAG.matcher(body).lookingAt();
        this.escapes = new Escapes(source, in, dialect, unicode);
        this.comments = modifiers.contains("x");
        this.marksGroups =
                dialect == Dialect.ECMA && ANY_REFERENCE.matcher(body).find();
    }

    String toJava() {
        while (in.hasNext()) {
            out.append(nextPart());
        }
        if (highestReference > groups) {
            throw Regex.invalid(source, "it refers to group " + highestReference + ", which it does not have");
        }
        return out.toString();
    }

    private String nextPart() {
        MatchResult found = in.take(QUANTIFIER);
        if (found != null) {
            return quantifier(found.group(1), found.group(2));
        }
        if (dialect == Dialect.PYTHON && (found = in.take(UP_TO)) != null) {
            return "{0" + found.group(1);
        }
        int c = in.next();
        return switch (c) {
            case '\\' -> backslash();
            case '[' -> escapes.characterClass();
            case '(' -> openGroup();
            case ')' -> closeGroup();
            case '{' -> "\\{";
            case '#' -> comments ? "#" + in.until("\n") + "\n" : "#";
            case '.' -> dialect == Dialect.ECMA ? "[^\\n\\r\\u2028\\u2029]" : ".";
            case '$' -> dialect == Dialect.ECMA || (modifiers.contains("D") && !modifiers.contains("m")) ? "\\z" : "$";
            default -> Character.toString(c);
        };
    }

    private String quantifier(String count, String mode) {
        if (mode.equals("+")) {
            if (dialect == Dialect.ECMA) {
                throw Regex.invalid(source, "ECMA-262 has no possessive quantifiers");
            }
            return count + mode;
        }
        return mode.isEmpty() == modifiers.contains("U") ? count + "?" : count;
    }

    private String backslash() {
        MatchResult found = in.take(NAMED_REFERENCE);
        if (found != null) {
            return reference(found.group(1));
        }
        found = in.take(NUMBERED_REFERENCE);
        if (found != null) {
            return reference(Integer.parseInt(found.group(found.group(1) != null ? 1 : 2)));
        }
        return escapes.escape(false);
    }

    private String openGroup() {
        if (!in.sees("?")) {
            return capture();
        }
        boolean perl = dialect != Dialect.ECMA;
        MatchResult found;
        if ((found = in.take(NAMED_GROUP)) != null || (perl && (found = in.take(PERL_NAMED_GROUP)) != null)) {
            if (names.put(found.group(1), groups + 1) != null) {
                throw Regex.invalid(source, "two groups are named " + found.group(1));
            }
            return capture();
        }
        if ((found = in.take(PLAIN_GROUP)) != null || (perl && (found = in.take(FLAGS)) != null)) {
            String head = found.group();
            if (!head.endsWith(")")) {
                open.push(0);
            }
            comments = head.contains("x") ? !head.matches(".*-.*x.*") : comments;
            return head.equals("?a)") ? "" : "(" + head.replace("a", "");
        }
        if (perl && (found = in.take(PERL_REFERENCE)) != null) {
            return reference(found.group(1));
        }
        if (perl && in.skip("?#")) {
            in.until(")");
            return "";
        }
        throw Regex.invalid(source, "the kind of group at position " + in.position() + " is not supported");
    }

    private String capture() {
        open.push(++groups);
        return marksGroups ? "(?:(?<g" + groups + ">" : "(";
    }

    private String closeGroup() {
        if (open.isEmpty()) {
            throw Regex.invalid(source, "a ) closes nothing");
        }
        int group = open.pop();
        closed.add(group);
        return marksGroups && group > 0 ? ")(?<m" + group + ">))" : ")";
    }

    private String reference(String name) {
        Integer group = names.get(name);
        if (group != null) {
            return reference(group);
        }
        if (dialect == Dialect.ECMA && body.contains("(?<" + name + ">")) {
            return "(?:)";
        }
        throw Regex.invalid(source, "no group is named " + name);
    }

    /** In ECMA-262 a group that took no part matches the empty text; an empty marker group tells whether it did. */
    private String reference(int group) {
        highestReference = Math.max(highestReference, group);
        if (!marksGroups) {
            return "(?:\\" + group + ")";
        }
        return closed.contains(group) ? "(?:\\k<g" + group + ">|(?!\\k<m" + group + ">))" : "(?:)";
    }
}
