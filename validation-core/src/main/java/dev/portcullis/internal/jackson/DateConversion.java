package dev.portcullis.internal.jackson;

import dev.portcullis.internal.time.DatePattern;
import dev.portcullis.internal.type.ScalarLayout;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalQueries;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.module.SimpleModule;

/** Fits a date that a transform or a default made to the class that must hold it, where Jackson would only cast it. */
public final class DateConversion {
    private static final Map<Class<?>, Function<ZonedDateTime, Object>> CLASSES = Map.of(
            LocalDate.class, ZonedDateTime::toLocalDate,
            LocalDateTime.class, ZonedDateTime::toLocalDateTime,
            OffsetDateTime.class, ZonedDateTime::toOffsetDateTime,
            ZonedDateTime.class, moment -> moment,
            Instant.class, ZonedDateTime::toInstant,
            Date.class, moment -> Date.from(moment.toInstant()),
            Calendar.class, GregorianCalendar::from);

    private DateConversion() {}

    /** The value as a class of dates, in a zone. Any other value or class leaves it as it is. */
    static Object fit(Object value, Class<?> type, ZoneId zone) {
        Function<ZonedDateTime, Object> conversion = CLASSES.get(type);
        if (conversion == null || !(value instanceof Temporal) || type.isInstance(value)) {
            return value;
        }
        Instant moment = DatePattern.iso().parse(value, Clock.system(zone));
        try {
            return moment == null ? value : conversion.apply(moment.atZone(zone));
        } catch (DateTimeException | IllegalArgumentException outOfRange) {
            return value;
        }
    }

    /** The date as a body's deserializer takes it: an object of its own class, or else ISO text. */
    static Object forDeserializer(Temporal made, ScalarLayout scalar, ZoneId zone) {
        Class<?> type = scalar.type() == Date.class || scalar.type() == Calendar.class ? Instant.class : scalar.type();
        Object fitted = fit(made, type, zone);
        return scalar.sort().isTemporal() && !scalar.custom() && scalar.type().isInstance(fitted)
                ? fitted
                : fitted.toString();
    }

    /** The value as a class of dates where no clock is at hand: in the value's own zone, or else in UTC. */
    public static Object fit(Object value, Class<?> type) {
        ZoneId own = value instanceof Temporal date ? date.query(TemporalQueries.zone()) : null;
        return fit(value, type, Objects.requireNonNullElse(own, ZoneOffset.UTC));
    }

    /** Lets a mapper do so while it binds. */
    static JacksonModule module() {
        return new SimpleModule().setDeserializerModifier(new Modifier());
    }

    @SuppressWarnings("serial") // The mapper is never serialized.
    private static final class Modifier extends ValueDeserializerModifier {
        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> standard) {
            return CLASSES.containsKey(bean.getBeanClass()) ? new Fitted(standard, bean.getBeanClass()) : standard;
        }
    }

    private static final class Fitted extends DelegatingDeserializer {
        private final Class<?> type;

        Fitted(ValueDeserializer<?> standard, Class<?> type) {
            super(standard);
            this.type = type;
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> standard) {
            return new Fitted(standard, type);
        }

        @Override
        public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
            Object made = parser.getEmbeddedObject();
            Object fitted = made == null ? null : fit(made, type);
            return type.isInstance(fitted) ? fitted : super.deserialize(parser, context);
        }
    }
}
