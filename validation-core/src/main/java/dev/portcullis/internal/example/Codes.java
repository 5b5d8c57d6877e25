package dev.portcullis.internal.example;

import dev.portcullis.internal.format.CheckedNumber;
import dev.portcullis.internal.format.Iban;
import dev.portcullis.internal.time.IsoDuration;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Samples of the codes that standards assign, and of lengths of time. */
record Codes(Wanted wanted, Dice dice) {
    private static final List<String> SIZES = List.of("size", "between", "min", "max", "gte", "lte", "gt", "lt");

    /** Null for any other rule. */
    @Nullable
    String of(String rule, List<String> options) {
        return switch (rule) {
            case "iban" -> Iban.example(options.isEmpty() ? "DE" : dice.pick(options), dice.random());
            case "bic" -> "TESTDEFF" + (dice.oneIn(2) ? "" : dice.digits(3));
            case "credit_card" -> completed("411111111111" + dice.digits(3), CheckedNumber::isCard);
            case "luhn" -> completed("7" + dice.digits(Math.max(0, length(10) - 2)), CheckedNumber::isLuhn);
            case "isbn" ->
                options.equals(List.of("10"))
                        ? completed("3" + dice.digits(8), CheckedNumber::isIsbn10)
                        : completed("9783" + dice.digits(8), CheckedNumber::isIsbn13);
            case "ean" -> ean(options.isEmpty() ? length(13) : Integer.parseInt(dice.pick(options)));
            case "country" ->
                dice.pick(options.contains("alpha3") ? List.of("DEU", "JPN", "BRA") : List.of("DE", "JP", "BR"));
            case "currency" -> dice.pick(List.of("EUR", "USD", "JPY"));
            case "locale" -> dice.pick(List.of("en-US", "de", "pt-BR"));
            case "duration" -> duration();
            default -> null;
        };
    }

    /** The usual length, as far as the value's other rules allow it. */
    private int length(int usual) {
        List<String> digits = wanted.rule("digits");
        int length = digits != null && digits.get(0).matches("\\d{1,2}") ? Integer.parseInt(digits.get(0)) : usual;
        return Math.min(99, Math.max(wanted.count("minLength", 0), Math.min(wanted.count("maxLength", 99), length)));
    }

    /** Numbers that start with 2 are for use inside one company. */
    private String ean(int length) {
        return completed(
                "2" + dice.digits(Math.max(0, length - 2)), text -> CheckedNumber.isEan(text, List.of(length)));
    }

    private static String completed(String start, Predicate<String> valid) {
        return "0123456789X"
                .chars()
                .mapToObj(check -> start + (char) check)
                .filter(valid)
                .findFirst()
                .orElse(start);
    }

    /** Some minutes at first, and later a length at or beside one of the bounds. */
    private String duration() {
        List<Duration> bounds = SIZES.stream()
                .flatMap(rule -> Objects.requireNonNullElse(wanted.rule(rule), List.<String>of()).stream())
                .flatMap(
                        bound -> Stream.ofNullable(IsoDuration.parse(bound.contains("P") ? bound : "PT" + bound + "S")))
                .flatMap(Codes::near)
                .toList();
        return dice.attempt() == 0 || bounds.isEmpty()
                ? "PT" + dice.between(1, 59) + "M"
                : dice.pick(bounds).toString();
    }

    private static Stream<Duration> near(IsoDuration bound) {
        try {
            Duration length = bound.time().plusDays(IsoDuration.days(bound.period()));
            return Stream.of(length, length.plusSeconds(1), length.minusSeconds(1));
        } catch (ArithmeticException tooLong) {
            return Stream.of();
        }
    }
}
