package dev.portcullis.internal.example;

import dev.portcullis.internal.export.Fragment;
import dev.portcullis.internal.format.NumberingPlan;
import dev.portcullis.internal.time.DatePattern;
import dev.portcullis.internal.time.FieldOffset;
import dev.portcullis.internal.time.Moments;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Text for formats and for the rules that JSON Schema cannot say. Addresses are those reserved for documentation. */
record Samples(Wanted wanted, Dice dice, Clock clock) {
    private static final List<String> WORDS = List.of(
            "amber", "birch", "cedar", "delta", "ember", "fjord", "grove", "heron", "iris", "juniper", "kelp", "linden",
            "maple", "nectar", "olive", "pebble", "quartz", "river", "sorrel", "tulip");
    private static final List<String> ZONES = List.of(
            "Europe/Paris",
            "America/Chicago",
            "Asia/Tokyo",
            "Africa/Nairobi",
            "Australia/Sydney",
            "Pacific/Auckland",
            "Atlantic/Azores",
            "Indian/Maldives",
            "Antarctica/Casey",
            "Arctic/Longyearbyen",
            "UTC");
    private static final Map<String, String> SPELLED = Map.ofEntries(
            Map.entry("java.time.Duration", "PT15M"),
            Map.entry("java.time.Period", "P1M"),
            Map.entry("java.time.Year", "2030"),
            Map.entry("java.time.YearMonth", "2030-01"),
            Map.entry("java.time.MonthDay", "--01-15"),
            Map.entry("java.time.ZoneId", "Europe/Paris"),
            Map.entry("java.time.ZoneOffset", "+01:00"),
            Map.entry("java.util.TimeZone", "Europe/Paris"),
            Map.entry("java.util.Locale", "en"),
            Map.entry("java.util.Currency", "EUR"),
            Map.entry("byte[]", "YW1iZXI="));
    private static final ZonedDateTime USUAL_TIME = ZonedDateTime.of(2030, 1, 15, 9, 30, 0, 0, ZoneOffset.UTC);
    private static final String[] DATE_BOUNDS = {
        "date_equals",
        "after",
        "after_or_equal",
        "before",
        "before_or_equal",
        "between",
        "min",
        "max",
        "size",
        "gt",
        "gte",
        "lt",
        "lte"
    };

    String word() {
        return dice.pick(WORDS);
    }

    /** What a field of this name usually holds, where its rules do not say. */
    String forName(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        String format = lower.endsWith("email") ? "email" : lower.endsWith("url") ? "uri" : "";
        return Objects.requireNonNullElseGet(of(format, List.of()), this::word);
    }

    /** A sample for the first of the value's rules, or else of its formats, that has one; otherwise null. */
    @Nullable
    String ofFormat() {
        for (Object rule : wanted.merged().list(Fragment.RULES)) {
            String name = String.valueOf(rule).split(":", 2)[0];
            String sample = of(
                    name.equals("date") ? "date_format" : name,
                    Objects.requireNonNullElse(wanted.rule(name), List.of()));
            if (sample != null) {
                return sample;
            }
        }
        String format = wanted.all("format").stream()
                .map(each -> of(each.toString(), List.of()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return format == null && wanted.hasRule("date_equals", "after", "after_or_equal", "before", "before_or_equal")
                ? of("date", List.of())
                : format;
    }

    private @Nullable String of(String format, List<String> arguments) {
        return switch (format) {
            case "email", "idn-email" -> word() + (dice.dares(2) ? dice.digits(3) : "") + "@example.com";
            case "uri", "iri", "url", "active_url" ->
                (arguments.isEmpty() ? "https" : dice.pick(arguments)) + "://example.com/" + word();
            case "uri-reference", "iri-reference", "json-pointer" -> "/" + word();
            case "uri-template" -> "/" + word() + "/{id}";
            case "relative-json-pointer" -> "0/" + word();
            case "hostname", "idn-hostname" -> word() + ".example.com";
            case "ip", "ipv4" -> "192.0.2." + dice.between(1, 254);
            case "ipv6" -> "2001:db8::" + hex(4);
            case "mac_address" -> "00:00:5e:00:53:" + hex(2);
            case "uuid" -> uuid(arguments.isEmpty() ? "4" : arguments.get(0));
            case "json" -> "{\"" + word() + "\":" + dice.digits(1) + "}";
            case "base64", "byte" -> Base64.getEncoder().encodeToString(word().getBytes(StandardCharsets.UTF_8));
            case "color" -> color(arguments.isEmpty() ? "hex" : dice.pick(arguments));
            case "semver" -> dice.digits(1) + "." + dice.digits(1) + ".0";
            case "timezone" -> dice.pick(ZONES);
            case "phone" -> phone(arguments);
            case "id_card" -> "11010519491231002X";
            case "password" -> word() + "-" + word().toUpperCase(Locale.ROOT) + dice.digits(2);
            case "digits", "digits_between", "min_digits", "max_digits", "odd", "prime", "even", "multiple_of" ->
                Amounts.of(wanted, dice, true).toString();
            case "instance_of" -> arguments.isEmpty() ? null : SPELLED.get(arguments.get(0));
            default -> {
                String code = new Codes(wanted, dice).of(format, arguments);
                yield code == null ? moment(format, arguments) : code;
            }
        };
    }

    private String hex(int digits) {
        return HexFormat.of().toHexDigits(dice.random().nextLong(), digits);
    }

    private String uuid(String version) {
        return switch (version) {
            case "0", "nil" -> new UUID(0, 0).toString();
            case "max" -> new UUID(-1, -1).toString();
            default -> String.join("-", hex(8), hex(4), version + hex(3), "a" + hex(3), hex(12));
        };
    }

    private String color(String notation) {
        return switch (notation) {
            case "rgb" -> "rgb(" + dice.between(0, 255) + ", 128, 64)";
            case "hsl" -> "hsl(" + dice.between(0, 359) + ", 50%, 50%)";
            case "named" -> dice.pick(List.of("teal", "olive", "navy"));
            default -> "#" + hex(6);
        };
    }

    private String phone(List<String> options) {
        String region = options.stream()
                .filter(option -> option.length() == 2)
                .findFirst()
                .orElse("US");
        // Any option but e164 has made sure that the library is there.
        return options.stream().allMatch("e164"::equals)
                ? "+120255501" + dice.digits(2)
                : NumberingPlan.example(region.toUpperCase(Locale.ROOT), options.contains("national"));
    }

    private @Nullable String moment(String format, List<String> patterns) {
        try {
            return switch (format) {
                case "date" -> DateTimeFormatter.ISO_LOCAL_DATE.format(moment());
                case "date-time" -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(moment());
                case "date-time-local" -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment());
                case "time" ->
                    wanted.merged().has("format")
                            ? DateTimeFormatter.ISO_OFFSET_TIME.format(moment())
                            : DateTimeFormatter.ISO_LOCAL_TIME.format(moment());
                case "date_format" ->
                    !patterns.isEmpty()
                            ? DatePattern.write(dice.pick(patterns), moment())
                            : moment(
                                    dice.attempt() == 0
                                            ? "date"
                                            : dice.pick(List.of("date", "date", "date-time", "date-time-local")),
                                    patterns);
                default -> null;
            };
        } catch (DateTimeException | IllegalArgumentException unwritable) {
            return null;
        }
    }

    /** The moment that a bound stands for. Another field is taken to have the usual time. */
    private @Nullable Instant anchor(String bound, DatePattern pattern) {
        Function<Clock, Instant> moment = Moments.bound(bound, pattern);
        if (moment != null) {
            return moment.apply(clock);
        }
        FieldOffset offset = FieldOffset.parse(bound);
        return offset == null ? null : offset.shift().from(USUAL_TIME);
    }

    /** A fixed day at first, so that the example does not change with the clock; later a time near a bound, or now. */
    private ZonedDateTime moment() {
        if (dice.attempt() == 0) {
            return USUAL_TIME.plusDays(dice.between(0, 300));
        }
        List<String> own = Objects.requireNonNullElse(wanted.rule("date", "date_format"), List.of());
        DatePattern pattern =
                own.stream().map(DatePattern::of).reduce(DatePattern.iso().or(DatePattern.isoTime()), DatePattern::or);
        List<Instant> anchors = Stream.of(DATE_BOUNDS)
                .flatMap(rule -> Objects.requireNonNullElse(wanted.rule(rule), List.<String>of()).stream())
                .flatMap(bound -> Stream.ofNullable(anchor(bound, pattern)))
                .toList();
        Instant anchor =
                anchors.isEmpty() ? dice.dares(3) ? clock.instant() : USUAL_TIME.toInstant() : dice.pick(anchors);
        ChronoUnit unit = dice.pick(List.of(
                ChronoUnit.MINUTES,
                ChronoUnit.HOURS,
                ChronoUnit.DAYS,
                ChronoUnit.DAYS,
                ChronoUnit.MONTHS,
                ChronoUnit.YEARS));
        return anchor.truncatedTo(ChronoUnit.SECONDS)
                .atZone(clock.getZone())
                .plus(dice.oneIn(4) ? 0 : dice.between(-12, 12), unit);
    }
}
