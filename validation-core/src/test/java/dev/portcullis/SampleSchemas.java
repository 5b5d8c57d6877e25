package dev.portcullis;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

/** Schemas of Java types and of Cerberus, for the tests of exports and examples. */
final class SampleSchemas {
    static final List<Class<?>> TYPES = List.of(
            Scalars.class, Times.class, Collections.class, Category.class, Drawing.class, Ruled.class, Sum.class);

    private static final TypeReference<Map<String, Object>> MAP = new TypeReference<>() {};

    record Scalars(
            String text,
            char letter,
            boolean flag,
            byte tiny,
            short small,
            int usual,
            long large,
            BigInteger huge,
            double real,
            BigDecimal exact,
            UUID id,
            DayOfWeek day,
            @Nullable String note) {}

    record Times(
            LocalDate day,
            LocalTime time,
            LocalDateTime local,
            OffsetDateTime offset,
            Instant instant,
            Duration duration,
            YearMonth month,
            Year year,
            ZoneId zone,
            URI link) {}

    @SuppressWarnings("ArrayRecordComponent") // Arrays are what is tested.
    record Collections(
            List<Integer> list,
            Set<String> set,
            int[] array,
            Map<String, List<Boolean>> map,
            Map<DayOfWeek, String> byDay,
            Map<Integer, String> byNumber,
            Optional<String> maybe) {}

    record Category(
            String name, List<Category> children, @Nullable Category parent) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Circle.class, name = "circle"),
        @JsonSubTypes.Type(value = Group.class, name = "group")
    })
    interface Figure {}

    record Circle(@Rules("gt:0") double radius) implements Figure {}

    record Group(List<Figure> figures) implements Figure {}

    record Drawing(Figure figure, List<Figure> more) {}

    sealed interface Term {}

    record Literal(int value) implements Term {}

    record Sum(Term left, Term right) implements Term {}

    record Ruled(
            @Rules("required|between:3,12") String name,
            List<@Rules("email") String> emails,
            @Rules("required_if:name,abc|min:18") @Nullable Integer age) {}

    private SampleSchemas() {}

    static Schema cerberus(JsonNode conformanceCase) {
        return Schema.cerberus(
                Conformance.JSON.convertValue(conformanceCase.get("schema"), MAP),
                Conformance.JSON.convertValue(conformanceCase.get("options"), MAP));
    }
}
