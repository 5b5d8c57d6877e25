package dev.portcullis.internal.example;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.pattern.SpareSteps;
import dev.portcullis.internal.pattern.TextPattern;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes up text for a pattern in ECMA-262 or a dialect near it. Look-arounds are skipped, so the text may not
 * match.
 */
final class PatternSample {
    private static final Pattern QUANTIFIER = Pattern.compile("(?:([*+?])|\\{([0-9]{1,9})(,([0-9]{0,9}))?})[?+]?");
    private static final Pattern ATOM = Pattern.compile(
            "(?s)\\[(?:\\\\.|[^\\]\\\\])*+]|\\\\(?:[pPu]\\{[^}]*+}|u\\p{XDigit}{4}|x\\p{XDigit}{2}|c.|k<[^>]*+>|.)|.");
    private static final Pattern GROUP =
            Pattern.compile("\\((?:(\\?<?[=!])|\\?[a-z-]*:|\\?>|\\?[a-z-]+(?=\\))|(\\?<[^>]*+>|))");
    private static final Pattern CODE = Pattern.compile("\\\\[ux]\\{?(\\p{XDigit}{2,5})");
    private static final List<String> POOLS = List.of(
            "abcdefghijklmnopqrstuvwxyz",
            "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789",
            "-_.!#$%&*+=@ ",
            "\"'(),/:;<>?[\\]^`{|}~\t\n",
            "éÉßαΩжЖאبक中あア한٣€😀");
    private static final int LONGEST = 100_000;
    private static final int DEEPEST = 100;

    private final String pattern;
    private final Dice dice;
    private final int stretch;
    private final Map<String, List<String>> characters = new HashMap<>();
    private final Map<String, String> captured = new HashMap<>();
    private int at;
    private int groups;
    private int steps;

    /** The stretch is how often something may repeat beyond what it must. */
    PatternSample(String pattern, Dice dice, int stretch) {
        this.pattern = pattern;
        this.dice = dice;
        this.stretch = stretch;
    }

    static Predicate<String> test(String pattern) {
        try {
            TextPattern compiled = compile(pattern);
            return text -> {
                try {
                    return compiled.matches(text, SpareSteps.NONE);
                } catch (LimitReached tooHard) {
                    return false;
                }
            };
        } catch (IllegalArgumentException unreadable) {
            return text -> true;
        }
    }

    private static TextPattern compile(String pattern) {
        try {
            return TextPattern.ecma(pattern, LONGEST);
        } catch (IllegalArgumentException otherDialect) {
            return TextPattern.search(pattern, LONGEST);
        }
    }

    static boolean matches(String pattern, String text) {
        return test(pattern).test(text);
    }

    String text() {
        return alternatives(0).get();
    }

    private Supplier<String> alternatives(int depth) {
        List<List<Supplier<String>>> options = new ArrayList<>(List.of(new ArrayList<>()));
        while (at < pattern.length() && pattern.charAt(at) != ')') {
            if (pattern.charAt(at) == '|') {
                at++;
                options.add(new ArrayList<>());
            } else {
                options.get(options.size() - 1)
                        .add(repeated(pattern.charAt(at) == '(' && depth < DEEPEST ? group(depth) : atom()));
            }
        }
        return () -> dice.pick(options).stream().map(Supplier::get).collect(Collectors.joining());
    }

    private Supplier<String> group(int depth) {
        Matcher start = requireNonNull(next(GROUP));
        List<String> names = start.group(2) == null
                ? List.of()
                : List.of("\\" + ++groups, "\\k" + start.group(2).replace("?", ""));
        Supplier<String> inside = alternatives(depth + 1);
        at++;
        return () -> {
            String text = start.group(1) == null ? inside.get() : "";
            names.forEach(name -> captured.put(name, text));
            return text;
        };
    }

    private Supplier<String> atom() {
        String atom = requireNonNull(next(ATOM)).group();
        if (List.of("^", "$", "\\b", "\\B", "\\A", "\\z", "\\Z").contains(atom)) {
            return () -> "";
        }
        if (atom.matches("\\\\(?:[1-9]|k<.*)")) {
            return () -> counted(captured.getOrDefault(atom, ""));
        }
        boolean literal = !atom.equals(".") && atom.codePointCount(0, atom.length()) == 1;
        return () -> counted(literal ? atom : dice.pick(characters.computeIfAbsent(atom, this::charactersOf)));
    }

    private String counted(String text) {
        steps += text.length();
        return steps > LONGEST ? "" : text;
    }

    /** The plainest characters that an atom matches; later attempts also take the others, for look-aheads. */
    private List<String> charactersOf(String atom) {
        Predicate<String> test = test("^" + atom + "$");
        String coded = CODE.matcher(atom)
                .results()
                .map(code -> Character.toString(Integer.parseInt(code.group(1), 16)))
                .collect(Collectors.joining());
        List<String> found = new ArrayList<>();
        List<String> pools =
                Stream.concat(POOLS.stream(), Stream.of(atom + coded)).toList();
        for (int i = 0; i < pools.size() && (found.isEmpty() || (i < 3 && pattern.contains("(?="))); i++) {
            pools.get(i).codePoints().mapToObj(Character::toString).filter(test).forEach(found::add);
        }
        return found.isEmpty() ? List.of("") : found;
    }

    private Supplier<String> repeated(Supplier<String> once) {
        Matcher count = next(QUANTIFIER);
        if (count == null) {
            return once;
        }
        String sign = count.group(1);
        int least = sign == null ? Integer.parseInt(count.group(2)) : sign.equals("+") ? 1 : 0;
        String upper =
                sign != null ? sign.equals("?") ? "1" : "" : count.group(3) == null ? count.group(2) : count.group(4);
        int most =
                (int) Math.min(upper.isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(upper), (long) least + stretch);
        return () -> {
            StringBuilder text = new StringBuilder();
            for (int left = dice.between(dice.oneIn(3) ? least : (least + most) / 2, most);
                    left > 0 && ++steps < 2 * LONGEST;
                    left--) {
                text.append(once.get());
            }
            return text.toString();
        };
    }

    private @Nullable Matcher next(Pattern token) {
        Matcher matcher = token.matcher(pattern).region(Math.min(at, pattern.length()), pattern.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }
}
