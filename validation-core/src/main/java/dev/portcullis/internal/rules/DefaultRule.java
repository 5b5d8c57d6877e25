package dev.portcullis.internal.rules;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.jackson.StandardMapper;
import dev.portcullis.internal.time.DatePattern;
import dev.portcullis.internal.time.Moments;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ScalarLayout.Sort;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** The rule {@code default}, whose text is read as the kind of value that the field's type rule asks for. */
final class DefaultRule {
    private static final Pattern JSON_NUMBER = Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?");

    private DefaultRule() {}

    static Rewrite define(Site site) {
        FieldType declared = FieldType.of(site);
        String written = site.expect(1, 1).text(0);
        boolean constant = declared.layout() instanceof Layout.Constants && !declared.hasOwnFormat();
        String text = constant ? Objects.requireNonNullElse(Meanings.spelling(written, declared), written) : written;
        if (text.equals("null") && site.beside(Trait.NULLABLE) != null) {
            return Rewrite.defaultTo(null);
        }
        if (constant || (Kind.ofClass(declared.scalar()) == Kind.NUMBER && !declared.hasOwnFormat())) {
            LiteralFit.check(site, List.of(text), null, declared);
        }
        if (site.beside(Trait.TEXT) != null) {
            return Rewrite.defaultTo(text);
        }
        Site type = site.beside(Trait.CONVERTS);
        if (type != null) {
            return Rewrite.defaultTo(converted(site, text, type));
        }
        type = site.beside(Trait.TEMPORAL);
        if (type != null) {
            return dated(site, text, type);
        }
        type = site.beside(Trait.CONTAINER);
        Object json = asJson(site, text);
        if (type != null) {
            return Rewrite.defaultTo(passing(site, json, type));
        }
        boolean single = json != null && !Containers.isContainer(json);
        // In a query, Spring makes a list of one value.
        if (single && !declared.textual() && Set.of(Kind.LIST, Kind.MAP).containsAll(declared.kinds())) {
            site.doubt("gives a single value to a " + declared, "Write the default as JSON, such as [] or {}.");
        }
        return Rewrite.defaultTo(json != null && isReadFromText(declared) ? text : json);
    }

    /** A String's default is text even if it looks like a number, and so is a Year's, and a Duration's in a query. */
    private static boolean isReadFromText(FieldType declared) {
        return declared.is(Sort.TEXT)
                || declared.is(Sort.CHARACTER)
                || declared.scalar() == Year.class
                || (declared.textual() && declared.is(Sort.SPELLED));
    }

    private static Object converted(Site site, String text, Site type) {
        Object value = site.numberOrNull(text) != null || type.isBuiltIn("boolean")
                ? TypeRules.conversionBy(type).apply(text)
                : text;
        if (value instanceof String
                || (type.isBuiltIn("integer") && value instanceof BigDecimal number && !Numbers.isWhole(number))) {
            throw unfit(site, type);
        }
        return value;
    }

    /** Beside a plain {@code date}, it may be a moment such as {@code today}, which each validation works out anew. */
    private static Rewrite dated(Site site, String text, Site type) {
        boolean relative = type.isBuiltIn("date")
                && type.all().isEmpty()
                && DatePattern.iso().read(text) == null;
        Function<Clock, Instant> moment = relative ? Moments.bound(text, DatePattern.iso()) : null;
        if (moment == null) {
            return Rewrite.defaultTo(passing(site, text, type));
        }
        Clock clock = site.settings().clock();
        return Rewrite.computedDefault(site.call().text(), scope -> {
            OffsetDateTime time = OffsetDateTime.ofInstant(moment.apply(clock), clock.getZone());
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.toLocalDate().toString()
                    : time.toString();
        });
    }

    private static Object passing(Site site, @Nullable Object value, Site type) {
        boolean fails = site.nodeAlone(List.of(type.call())).constraints().stream()
                .anyMatch(constraint -> constraint.judge() instanceof Judge.ByValue judge && !judge.test(value));
        if (value == null || fails) {
            throw unfit(site, type);
        }
        return value;
    }

    private static SchemaException unfit(Site site, Site type) {
        return site.mistake("cannot pass \"" + type.call().text() + "\"", "Write a default of that type.");
    }

    /** Text that is no JSON stays text. */
    private static @Nullable Object asJson(Site site, String text) {
        BigDecimal number = JSON_NUMBER.matcher(text).matches() ? site.numberOrNull(text) : null;
        if (number != null) {
            return number.scale() == 0 ? Numbers.narrowest(number) : number;
        }
        if (!text.matches("(?s)true|false|null|[\\[{].*")) {
            return text;
        }
        try {
            return StandardMapper.parse(text);
        } catch (JacksonException noJson) {
            return text;
        }
    }
}
