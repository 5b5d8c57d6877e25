package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Uploads;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Bounds on a number's value, a text's code points, a collection's count, a file's kilobytes or a length of time. */
public final class SizeRules {
    private static final List<String> SIZED = List.of("number", "string", "array", "object");

    private SizeRules() {}

    static void addTo(Catalogue rules) {
        rules.add("min", site -> bounded(site.expect(1, 1), "min", null, false), Trait.READS_TYPE);
        rules.add("max", site -> bounded(site.expect(1, 1), null, "max", false), Trait.READS_TYPE, Trait.CAPS_SIZE);
        rules.add(
                "between", site -> bounded(site.expect(2, 2), "min", "max", false), Trait.READS_TYPE, Trait.CAPS_SIZE);
        rules.add(
                "size",
                site -> bounded(site.expect(1, 1), "size", "size", false),
                Trait.READS_TYPE,
                Trait.CAPS_SIZE,
                Trait.EXACT_SIZE);
        rules.add("entries", SizeRules::entries, Trait.CAPS_SIZE);
        rules.add("gt", site -> compared(site, true, true), Trait.READS_TYPE);
        rules.add("gte", site -> compared(site, true, false), Trait.READS_TYPE);
        rules.add("lt", site -> compared(site, false, true), Trait.READS_TYPE, Trait.CAPS_SIZE);
        rules.add("lte", site -> compared(site, false, false), Trait.READS_TYPE, Trait.CAPS_SIZE);
        rules.add("min_bytes", site -> ByteRules.bounded(site, true));
        rules.add("max_bytes", site -> ByteRules.bounded(site, false));
        rules.alias("size", "length");
    }

    /** Whether a complaint says that a list or map has too many entries, rather than too few. */
    public static boolean isTooLong(Complaint complaint, Object container) {
        Object most = complaint.params().getOrDefault("max", complaint.params().get("size"));
        return Catalogue.hasTrait(complaint, Trait.CAPS_SIZE)
                && !(most instanceof Number number && Containers.size(container) <= number.doubleValue());
    }

    /** The first argument is the lower bound and the last the upper, each if it has a name for the params. */
    private static Constraint bounded(Site site, @Nullable String lowName, @Nullable String highName, boolean open) {
        if (site.beside(Trait.DURATION) != null) {
            return DurationRules.bounded(site, lowName, highName, open);
        }
        if (SizeBounds.areDates(site)) {
            return DateRules.bounded(site, lowName, highName, open);
        }
        int last = site.all().size() - 1;
        BigDecimal low = lowName == null ? null : SizeBounds.amount(site, 0);
        BigDecimal high = highName == null ? null : SizeBounds.amount(site, last);
        Interval interval = Interval.of(low, high, open);
        Interval bytes = interval.times(SizeBounds.KILO);
        Numbers numbers = site.numbers();
        boolean numeric = site.numeric();
        boolean hasUnit = SizeBounds.haveUnit(site);
        FieldType declared = FieldType.of(site);
        UnaryOperator<@Nullable Object> meaning = Meanings.measured(declared);
        expectSized(site, hasUnit);
        Constraint size = Constraint.of(
                site.name(),
                hasUnit
                        ? value -> ByteRules.fits(meaning.apply(value), bytes)
                        : value -> fits(meaning.apply(value), interval, bytes, numeric, numbers));
        if (lowName != null && low != null) {
            site.range().atLeast(low, open, site);
            size = size.with(lowName, SizeBounds.param(site, 0, low));
        }
        if (highName != null && high != null) {
            site.range().atMost(high, open, site);
            size = size.with(highName, SizeBounds.param(site, last, high));
        }
        if (hasUnit || Meanings.isMeasured(declared)) {
            // No keyword measures what such a text stands for.
            return hasUnit || declared.scalar() == byte[].class
                    ? ByteRules.askingForBytes(size.as("file"), declared)
                    : DurationRules.showingLengths(size.as("number"), declared);
        }
        Map<String, Object> keywords = new LinkedHashMap<>(Keywords.of("type", SIZED));
        keywords.putAll(interval.keywords(true, !numeric));
        return size.narrowing(type -> fitsFor(type, interval, numeric, numbers))
                .varying(value -> measure(value, numeric))
                .rewording(value -> Kind.of(value) == Kind.BOOLEAN, flag -> flag.keyed("size.none"))
                .exports(keywords);
    }

    private static void expectSized(Site site, boolean inBytes) {
        FieldType declared = FieldType.of(site);
        if (declared.mapped() && declared.scalar() == byte[].class) {
            // In a body the bytes are Base64 text, so a plain number may as well be meant as bytes or characters.
            SizeBounds.withoutUnit(site)
                    .ifPresent(bound -> site.doubt(
                            "has no unit, so it counts the kilobytes of a byte[]",
                            "Write " + bound + "B or " + bound + "KB."));
        }
        if (declared.isDate() && !Meanings.isMeasured(declared)) {
            site.doubt(
                    "has no size to measure in a " + declared,
                    "Write a date for the bound, such as today, or use before or after.");
        } else if (inBytes) {
            TypeFit.check(site, ByteRules::hasBytes);
        } else {
            TypeFit.check(site, SizeRules::isSized);
        }
    }

    static boolean isSized(FieldType type) {
        return Meanings.isMeasured(type)
                || TypeFit.hasAny(type, Kind.NUMBER, Kind.TEXT, Kind.LIST, Kind.MAP, Kind.FILE);
    }

    private static boolean fits(
            @Nullable Object value, Interval interval, Interval bytes, boolean numeric, Numbers numbers) {
        if (value instanceof Number number) {
            return interval.has(number, numbers);
        }
        String text = Values.text(value);
        if (text != null) {
            return numeric ? interval.has(numbers.parse(text)) : interval.hasLengthOf(text);
        }
        return value != null
                && switch (Kind.of(value)) {
                    case LIST, MAP -> interval.has(Containers.size(value));
                    case FILE -> bytes.has(Uploads.of(value).size());
                    default -> interval.has(Meanings.amount(value));
                };
    }

    private static Judge.@Nullable ByValue fitsFor(Class<?> type, Interval interval, boolean numeric, Numbers numbers) {
        if (Numbers.isSmallClass(type)) {
            return value -> value instanceof Number number && interval.has(number.longValue());
        }
        if (type == BigDecimal.class) {
            return value -> value instanceof BigDecimal number && interval.hasDecimal(numbers.bounded(number));
        }
        if (type == Double.class) {
            return value -> value instanceof Double number && interval.hasDouble(number, numbers);
        }
        return type == String.class && !numeric
                ? value -> value instanceof String text && interval.hasLengthOf(text)
                : null;
    }

    /** The variant of the message: what was measured. */
    static String measure(@Nullable Object value, boolean numeric) {
        return switch (Kind.of(value)) {
            case TEXT -> numeric ? "number" : "text";
            case LIST, MAP -> "list";
            case FILE -> "file";
            default -> "number";
        };
    }

    private static Constraint entries(Site site) {
        int count = site.expect(1, 1).count(0);
        TypeFit.check(
                site,
                type -> !type.isDate()
                        && !Meanings.isMeasured(type)
                        && TypeFit.hasAny(type, Kind.TEXT, Kind.LIST, Kind.MAP));
        Interval exactly = Interval.of(site.number(0), site.number(0), false);
        Numbers numbers = site.numbers();
        Map<String, Object> keywords = new LinkedHashMap<>(Keywords.of("type", SIZED.subList(1, SIZED.size())));
        keywords.putAll(exactly.keywords(false, true));
        return Constraint.of(
                        "entries",
                        value -> (Kind.of(value) == Kind.TEXT || Containers.isContainer(value))
                                && fits(value, exactly, exactly, false, numbers))
                .with("size", count)
                .exports(keywords);
    }

    private static Constraint compared(Site site, boolean above, boolean open) {
        String bound = site.expect(1, 1).text(0);
        if (site.beside(Trait.DURATION) != null && DurationRules.namesField(site, bound)) {
            return DurationRules.compared(site, bound, above, open);
        }
        if (site.beside(Trait.DURATION) != null || SizeBounds.isAmount(site, bound) || SizeBounds.areDates(site)) {
            return bounded(site, above ? "value" : null, above ? null : "value", open);
        }
        return DurationRules.namesDuration(site, bound)
                ? DurationRules.compared(site, bound, above, open)
                : SizeComparison.with(site, bound, above, open);
    }
}
