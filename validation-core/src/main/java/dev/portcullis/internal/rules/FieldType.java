package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.ScalarLayout.Sort;
import dev.portcullis.internal.type.TypedPosition;
import java.time.Duration;
import java.time.MonthDay;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What rules will be given at a field, as far as its declared type tells. That depends on the way in: a LocalDate is text
 * in a body, and a date in a query or a Java call.
 *
 * @param position null if no type is declared
 * @param textual whether the value comes from a query or form
 */
record FieldType(@Nullable TypedPosition position, boolean textual) {
    /** The moment that examples of dates are made from. */
    static final ZonedDateTime MOMENT = ZonedDateTime.of(2030, 1, 31, 9, 30, 15, 0, ZoneOffset.UTC);

    static FieldType of(Site site) {
        // A field that is renamed is bound under another name, and so to another type.
        return new FieldType(site.beside(Trait.RENAMES) == null ? site.declared() : null, site.textual());
    }

    /** The type of the field that an argument names. */
    static FieldType of(Site site, String field) {
        return new FieldType(site.declared(field), site.textual());
    }

    Layout layout() {
        return (position == null ? TypedPosition.ANYTHING : position).layout();
    }

    /** The type of a list's items or a map's values; unknown for any other field. */
    FieldType items() {
        TypedPosition item = layout() instanceof Layout.Sequence list
                ? list.item()
                : layout() instanceof Layout.Dictionary map ? map.value() : null;
        return new FieldType(item, textual);
    }

    /** Whether a mapper reads the value from a body. */
    boolean mapped() {
        return position != null && position.mapped();
    }

    /** The boxed class of a single value of one of the JDK's types; Object for any other. */
    Class<?> scalar() {
        return layout() instanceof ScalarLayout scalar ? scalar.type() : Object.class;
    }

    boolean is(Sort sort) {
        return layout() instanceof ScalarLayout scalar && scalar.sort() == sort;
    }

    /** Whether it is a date, a time of day or a part of a date. */
    boolean isDate() {
        return Kind.ofClass(scalar()) == Kind.DATE;
    }

    /** Whether a body may have the value in a form of the application's own. */
    boolean hasOwnFormat() {
        return layout().custom()
                || (layout() instanceof ScalarLayout scalar
                        && (scalar.reshaped() || !scalar.pattern().isEmpty()));
    }

    /** The kinds that the value may have. */
    Set<Kind> kinds() {
        Layout layout = layout();
        if (layout instanceof ScalarLayout) {
            return scalarKinds();
        }
        if (layout instanceof Layout.Constants constants) {
            return constants.spelled().stream().map(Kind::of).collect(Collectors.toSet());
        }
        if (layout instanceof Layout.Sequence || layout instanceof Layout.Dictionary) {
            return Set.of(layout instanceof Layout.Sequence ? Kind.LIST : Kind.MAP);
        }
        Class<?> raw = position == null ? Object.class : position.type().raw();
        if (layout instanceof ObjectLayout object
                && !raw.isInterface()
                && !object.reading().referable()) {
            // In a query, a converter may make the object of one text, which is then what rules judge.
            return object.reading().positional()
                    ? Set.of(Kind.LIST)
                    : textual ? Set.of(Kind.MAP, Kind.TEXT) : Set.of(Kind.MAP);
        }
        boolean upload = !mapped() && Kind.ofClass(raw) == Kind.FILE && (!textual || raw.isInterface());
        return upload ? Set.of(Kind.FILE) : EnumSet.allOf(Kind.class);
    }

    private Set<Kind> scalarKinds() {
        Kind own = Kind.ofClass(scalar());
        if (is(Sort.BOOLEAN) || own == Kind.NUMBER || own == Kind.TEXT) {
            return Set.of(is(Sort.BOOLEAN) ? Kind.BOOLEAN : own);
        }
        if (!mapped() && (!textual || own == Kind.DATE || own == Kind.FILE)) {
            return Set.of(own);
        }
        if (mapped() && (scalar() == Year.class || scalar() == Duration.class)) {
            return Set.of(own, Kind.TEXT, Kind.NUMBER);
        }
        return own == Kind.LIST ? Set.of(Kind.TEXT) : Set.of(own, Kind.TEXT);
    }

    /** Whether the value can be a text that passes a test of its format. */
    boolean canSpell(Predicate<String> format) {
        return kinds().contains(Kind.TEXT)
                && examples().map(texts -> texts.stream().anyMatch(format)).orElse(true);
    }

    /** Texts that stand for all those of the type, for a test of their format. Empty if it can be any text. */
    Optional<List<String>> examples() {
        Class<?> type = scalar();
        Stream<?> values;
        if (layout() instanceof Layout.Constants constants) {
            values = constants.spelled().stream();
        } else if (hasOwnFormat() && Kind.ofClass(type) != Kind.TEXT) {
            return Optional.empty();
        } else if (is(Sort.CHARACTER)) {
            values = IntStream.range(' ', 127).mapToObj(Character::toString);
        } else if (is(Sort.UUID)) {
            values = Stream.concat(
                    IntStream.rangeClosed(1, 8).mapToObj("a0000000-0000-%d000-8000-000000000000"::formatted),
                    Stream.of(new UUID(0, 0), new UUID(-1, -1)));
        } else if (is(Sort.URI)) {
            values = Stream.of("https://example.com/a", "a");
        } else if (type == byte[].class) {
            values = Stream.of("YWJj", "aGk=");
        } else if (type == ZoneId.class || type == TimeZone.class) {
            values = ZoneId.getAvailableZoneIds().stream();
        } else {
            values = Stream.ofNullable(example(type));
        }
        List<String> texts = values.map(String::valueOf).toList();
        return texts.isEmpty() ? Optional.empty() : Optional.of(texts);
    }

    private static @Nullable Object example(Class<?> type) {
        if (type == Date.class || type == Calendar.class) {
            return MOMENT;
        }
        return Stream.of(
                        MOMENT,
                        MOMENT.toInstant(),
                        MOMENT.toOffsetDateTime(),
                        MOMENT.toOffsetDateTime().toOffsetTime(),
                        MOMENT.toLocalDateTime(),
                        MOMENT.toLocalDate(),
                        MOMENT.toLocalTime(),
                        YearMonth.from(MOMENT),
                        MonthDay.from(MOMENT),
                        Year.from(MOMENT),
                        Duration.ofHours(1),
                        Period.ofDays(1),
                        Locale.ENGLISH,
                        Currency.getInstance("EUR"))
                .filter(value -> value.getClass() == type)
                .findFirst()
                .orElse(null);
    }

    @Override
    public String toString() {
        return position == null ? "Object" : position.type().toString();
    }
}
