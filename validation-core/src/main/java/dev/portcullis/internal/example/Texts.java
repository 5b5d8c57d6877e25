package dev.portcullis.internal.example;

import dev.portcullis.internal.export.Fragment;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes up text: a sample of its format, of its patterns, or plain words of the right length. */
record Texts(Wanted wanted, Dice dice, Clock clock) {
    private static final int TRIES = 40;
    private static final int LONG = 1000;

    String text(String name, int budget) {
        int most = wanted.count("maxLength", Integer.MAX_VALUE);
        int least = Math.min(Math.max(wanted.count("minLength", 0), leastBytes()), Math.max(0, budget));
        List<String> patterns = Stream.concat(wanted.all("pattern").stream().map(String::valueOf), unsaidPatterns())
                .toList();
        List<Predicate<String>> tests =
                patterns.stream().map(PatternSample::test).toList();
        String text = "";
        for (int i = 0; i < (text.length() > LONG ? 2 : TRIES); i++) {
            String candidate = candidate(name, patterns, i, least, most);
            int length = candidate.codePointCount(0, candidate.length());
            text = candidate;
            if (length >= least && length <= most && tests.stream().allMatch(test -> test.test(candidate))) {
                break;
            }
        }
        return text;
    }

    /** Samples are ASCII, so each character is one byte. */
    private int leastBytes() {
        List<String> bytes = wanted.rule("min_bytes");
        return bytes == null || bytes.isEmpty() ? 0 : new BigDecimal(bytes.get(0)).intValue();
    }

    /** A pattern that has no form in ECMA-262 is still near enough to it to be sampled. */
    private Stream<String> unsaidPatterns() {
        return wanted.merged().list(Fragment.RULES).stream()
                .map(String::valueOf)
                .filter(rule -> rule.startsWith("regex:")
                        && wanted.all("pattern").stream().allMatch("\\S"::equals))
                .map(rule -> rule.replaceFirst("(?s)^regex:(?:/(.*)/[a-zA-Z]*|(.*))$", "$1$2"));
    }

    private String candidate(String name, List<String> patterns, int tried, int least, int most) {
        Samples samples = new Samples(wanted, dice, clock);
        String formatted = samples.ofFormat();
        List<String> telling =
                patterns.stream().filter(pattern -> !pattern.equals("\\S")).toList();
        if (formatted != null && (telling.isEmpty() || tried % 2 == 0)) {
            return tried == 0 ? formatted : fitted(formatted, least, most);
        }
        String plain = cased(tried == 0 && !dice.dares(2) ? samples.forName(name) : samples.word());
        if (telling.isEmpty() || (tried == 0 && !dice.dares(2))) {
            return sized(
                    String.join("", Objects.requireNonNullElse(wanted.rule("contains", "contains_one_of"), List.of()))
                            + plain,
                    least,
                    most);
        }
        int stretch = tried % 4 == 3 ? dice.between(0, 2) : Math.max(dice.between(3, 7), least / dice.between(1, 3));
        Function<String, String> sample = pattern -> new PatternSample(pattern, dice, stretch).text();
        if (formatted != null && tried % 4 == 1) {
            String part = sample.apply(dice.pick(telling));
            return formatted.substring(0, Math.max(0, formatted.indexOf(part.isEmpty() ? ' ' : part.charAt(0)))) + part;
        }
        return switch (tried % 5) {
            case 0 -> sized(sample.apply(dice.pick(telling)), least, most);
            case 3 -> sized(plain, least, least) + sample.apply(dice.pick(telling));
            case 4 ->
                telling.stream()
                        .sorted(Comparator.comparing(pattern -> !pattern.startsWith("^")))
                        .map(sample)
                        .collect(Collectors.joining());
            default -> cased(sample.apply(dice.pick(telling)));
        };
    }

    /** An address can grow or shrink in its name; any other format has the length that it has. */
    private String fitted(String formatted, int least, int most) {
        int at = formatted.indexOf('@');
        if (at > 0) {
            String domain = most < formatted.length() - at + 1 ? "@a.test" : formatted.substring(at);
            return sized(
                            formatted.substring(0, at),
                            Math.max(1, least - domain.length()),
                            Math.max(1, most - domain.length()))
                    + domain;
        }
        return formatted.contains("://") || wanted.hasRule("password") ? sized(formatted, least, most) : formatted;
    }

    private String cased(String text) {
        return wanted.hasRule("uppercase", "upper")
                ? text.toUpperCase(Locale.ROOT)
                : wanted.hasRule("lowercase", "lower") ? text.toLowerCase(Locale.ROOT) : text;
    }

    private String sized(String text, int least, int most) {
        int shortest = dice.dares(4) ? least + dice.between(0, 12) : least;
        StringBuilder sized = new StringBuilder(text);
        while (sized.length() < shortest) {
            sized.append(cased(new Samples(wanted, dice, clock).word()));
        }
        int longest = dice.dares(4) ? dice.between(least, Math.min(most, sized.length())) : most;
        return sized.substring(0, Math.min(sized.length(), Math.max(longest, 0)));
    }
}
