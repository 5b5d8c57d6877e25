package dev.portcullis.internal.pattern;

import dev.portcullis.internal.pattern.Token.Kind;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Restates a Java pattern in ECMA-262 with the {@code u} flag, where that can be done without changing a verdict. */
final class EcmaExport {
    private static final String SYNTAX = "^$\\.*+?()[]{}|";
    private static final Pattern SHARED_ESCAPE =
            Pattern.compile("\\\\(?:[dDwWtnrf]|x\\p{XDigit}{2}|(?:u\\p{XDigit}{4}\\\\?)+|c[A-Z])");
    private static final Pattern CATEGORY = Pattern.compile("\\\\([pP])\\{?(?:Is)?([LMNPSZC][a-z]?)}?");
    private static final Map<String, String> SETS = Map.of(
            "\\s", " \\t-\\r",
            "\\p{Alpha}", "a-zA-Z",
            "\\p{Digit}", "0-9",
            "\\p{Alnum}", "a-zA-Z0-9",
            "\\p{Upper}", "A-Z",
            "\\p{Lower}", "a-z",
            "\\p{XDigit}", "0-9a-fA-F");

    private EcmaExport() {}

    static @Nullable String of(Regex regex) {
        List<Token> tokens = Token.split(regex.java(), regex.flags()).stream()
                .filter(token -> token.kind() != Kind.FLAGS)
                .toList();
        StringBuilder out = new StringBuilder();
        int depth = 0;
        boolean alternatives = false;
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            boolean last = i == tokens.size() - 1;
            Kind before = i == 0 ? Kind.OPEN : tokens.get(i - 1).kind();
            if (token.kind() == Kind.QUANTIFIER && before != Kind.CHARACTER && before != Kind.CLOSE) {
                return null;
            }
            boolean implied = regex.whole() && ((i == 0 && token.isStart()) || (last && token.isEnd()));
            if (implied || (token.isStart() && out.toString().equals("^"))) {
                continue;
            }
            String part = part(token, last);
            if (part == null) {
                return null;
            }
            out.append(part);
            depth += token.kind() == Kind.OPEN ? 1 : token.kind() == Kind.CLOSE ? -1 : 0;
            alternatives |= depth == 0 && token.kind() == Kind.OR;
        }
        return !regex.whole() ? out.toString() : alternatives ? "^(?:" + out + ")$" : "^" + out + "$";
    }

    private static @Nullable String part(Token token, boolean last) {
        String text = token.text();
        return switch (token.kind()) {
            case CHARACTER -> character(token);
            case ANCHOR -> anchor(token, last);
            case QUANTIFIER -> text.length() > 1 && text.endsWith("+") ? null : text;
            case OPEN -> text.equals("(?>") ? null : text.endsWith(":") ? "(?:" : text.endsWith(">") ? "(" : text;
            case CLOSE, OR -> text;
            case CLUSTER, REFERENCE, FLAGS -> null;
        };
    }

    private static @Nullable String anchor(Token token, boolean last) {
        if (token.isStart()) {
            return "^";
        }
        if (token.text().equals("\\z")) {
            return "$";
        }
        if (!token.isEnd()) {
            return null;
        }
        String end = token.has(Pattern.UNIX_LINES) ? "\\n?$" : "(?:\\r\\n|(?<!\\r)\\n|[\\r\\x85\\u2028\\u2029])?$";
        return last ? end : "(?=" + end + ")";
    }

    private static @Nullable String character(Token token) {
        String text = token.text();
        if (text.equals(".")) {
            return token.has(Pattern.DOTALL)
                    ? "[\\s\\S]"
                    : token.has(Pattern.UNIX_LINES) ? "[^\\n]" : "[^\\n\\r\\x85\\u2028\\u2029]";
        }
        boolean ignoresCase = token.has(Pattern.CASE_INSENSITIVE);
        if (token.has(Pattern.UNICODE_CHARACTER_CLASS | Pattern.CANON_EQ)
                || (ignoresCase && (token.has(Pattern.UNICODE_CASE) || text.contains("\\p") || text.contains("\\P")))
                || (token.has(Pattern.COMMENTS) && text.matches("(?s)\\[.*[\\s#].*"))) {
            return null;
        }
        String otherCase = ignoresCase ? otherCase(token) : "";
        if (text.equals("\\S")) {
            return "[^ \\t-\\r]";
        }
        if (!text.startsWith("[")) {
            boolean bracketed = SETS.containsKey(text) || !otherCase.isEmpty();
            String member = member(text, bracketed);
            return member != null && bracketed ? "[" + member + otherCase + "]" : member;
        }
        String head = text.startsWith("[^") ? "[^" : "[";
        String members = members(text.substring(head.length(), text.length() - 1));
        if (members == null) {
            return null;
        }
        boolean openRange = !otherCase.isEmpty() && members.endsWith("-") && !members.endsWith("\\-");
        return head + (openRange ? members.substring(0, members.length() - 1) + "\\-" : members) + otherCase + "]";
    }

    private static @Nullable String members(String body) {
        StringBuilder out = new StringBuilder();
        Cursor in = new Cursor(body);
        boolean afterSet = false;
        while (in.hasNext()) {
            if (in.sees("[") || in.sees("&&")) {
                return null;
            }
            MatchResult escape = in.take(Token.ESCAPE);
            String text = escape != null ? escape.group() : Character.toString(in.next());
            String member = afterSet && text.equals("-") && in.hasNext() ? "\\-" : member(text, true);
            if (member == null) {
                return null;
            }
            out.append(member);
            afterSet = text.matches("\\\\[dDwWspP].*");
        }
        return out.toString();
    }

    private static @Nullable String member(String text, boolean inClass) {
        if (!text.startsWith("\\")) {
            return text.equals("]") || (text.equals("}") && !inClass) ? "\\" + text : text;
        }
        if (SETS.containsKey(text)) {
            return SETS.get(text);
        }
        if (SHARED_ESCAPE.matcher(text).matches()) {
            return text;
        }
        if (CATEGORY.matcher(text).matches()) {
            return CATEGORY.matcher(text).replaceFirst("\\\\$1{$2}");
        }
        int c = text.startsWith("\\x{")
                ? Integer.parseInt(text, 3, text.length() - 1, 16)
                : Character.isLetterOrDigit(text.charAt(1)) ? -1 : text.codePointAt(1);
        if (c < 0) {
            return null;
        }
        if (c < ' ') {
            return "\\x%02X".formatted(c);
        }
        return (SYNTAX.indexOf(c) >= 0 || (inClass && c == '-') ? "\\" : "") + Character.toString(c);
    }

    /** The letters whose membership changes when case is ignored, with runs written as ranges. */
    private static String otherCase(Token token) {
        Pattern exact = Pattern.compile(token.text());
        Pattern loose = Pattern.compile(token.text(), Pattern.CASE_INSENSITIVE);
        StringBuilder letters = new StringBuilder();
        for (char c = 'A'; c <= 'z'; c++) {
            String one = String.valueOf(c);
            if (exact.matcher(one).matches() != loose.matcher(one).matches()) {
                int n = letters.length();
                if (n >= 2 && letters.charAt(n - 1) == c - 1 && letters.charAt(n - 2) == '-') {
                    letters.setCharAt(n - 1, c);
                } else {
                    letters.append(n >= 1 && letters.charAt(n - 1) == c - 1 ? "-" : "")
                            .append(c);
                }
            }
        }
        return letters.toString();
    }
}
