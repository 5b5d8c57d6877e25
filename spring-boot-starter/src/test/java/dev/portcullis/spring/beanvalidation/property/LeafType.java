package dev.portcullis.spring.beanvalidation.property;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Clock;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.MonthDay;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.chrono.HijrahDate;
import java.time.chrono.JapaneseDate;
import java.time.chrono.MinguoDate;
import java.time.chrono.ThaiBuddhistDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A declared type that holds no bean, with its edge values. Null is not among them. */
record LeafType(String name, Family family, List<?> values) {
    /** Half past midnight on the first of March in its zone, and still the leap day in UTC. */
    static final Clock CLOCK = Clock.fixed(Instant.parse("2024-02-29T19:00:00.123456789Z"), ZoneId.of("Asia/Kolkata"));

    static final List<LeafType> ALL = Stream.of(texts(), numbers(), times(), containers(), others())
            .flatMap(List::stream)
            .toList();

    static List<LeafType> of(Family family) {
        return ALL.stream().filter(type -> type.family == family).toList();
    }

    static LeafType named(String name) {
        return ALL.stream().filter(type -> type.name.equals(name)).findFirst().orElseThrow();
    }

    boolean isPrimitive() {
        return Character.isLowerCase(name.charAt(0)) && !isArray();
    }

    boolean isArray() {
        return name.endsWith("[]");
    }

    private static List<LeafType> texts() {
        return List.of(
                new LeafType("String", Family.TEXT, Texts.mixed()),
                new LeafType("CharSequence", Family.TEXT, map(Texts.mixed(), StringBuilder::new)));
    }

    private static List<LeafType> numbers() {
        List<Long> longs = List.of(
                0L,
                1L,
                -1L,
                2L,
                4L,
                5L,
                6L,
                -5L,
                10L,
                11L,
                99L,
                100L,
                127L,
                128L,
                1000L,
                2147483647L,
                2147483648L,
                9007199254740992L,
                9007199254740993L,
                Long.MAX_VALUE,
                Long.MIN_VALUE);
        List<Double> doubles = List.of(
                0.0,
                -0.0,
                1.0,
                -1.0,
                0.1,
                0.5,
                -0.5,
                4.99,
                5.0,
                Math.nextUp(5.0),
                Math.nextDown(5.0),
                5.5,
                10.0,
                12.345,
                100.0,
                1e7,
                1e-7,
                0x1p53,
                0x1p63,
                -0x1p63,
                Double.MIN_VALUE,
                Double.MAX_VALUE,
                Double.NaN,
                Double.POSITIVE_INFINITY,
                Double.NEGATIVE_INFINITY);
        List<BigDecimal> decimals = map(
                List.of(
                        "0",
                        "0.000",
                        "0E+3",
                        "1",
                        "-1",
                        "0.1",
                        "0.10",
                        "0.5",
                        "-0.5",
                        "4.99",
                        "5",
                        "5.00",
                        "1.100",
                        "5.00000000000000000001",
                        "12.345",
                        "100",
                        "1E+2",
                        "1E+400",
                        "-1E+400",
                        "1E-400",
                        "1E+5000",
                        "9223372036854775807.5",
                        "-9223372036854775808.5"),
                BigDecimal::new);
        List<BigInteger> integers = new ArrayList<>(map(longs, BigInteger::valueOf));
        integers.addAll(List.of(BigInteger.TWO.pow(64), BigInteger.TEN.pow(400).negate()));
        List<Number> mixed =
                new ArrayList<>(List.of(3, (short) -2, 0.1f, 5.5f, new AtomicInteger(5), new AtomicLong(-7)));
        Stream.of(longs, doubles, decimals, integers).forEach(mixed::addAll);

        List<LeafType> types = new ArrayList<>();
        addNumber(types, map(longs, Long::byteValue), "byte", "Byte");
        addNumber(types, map(longs, Long::shortValue), "short", "Short");
        addNumber(types, map(longs, Long::intValue), "int", "Integer");
        addNumber(types, longs, "long", "Long");
        addNumber(types, map(doubles, Double::floatValue), "float", "Float");
        addNumber(types, doubles, "double", "Double");
        addNumber(types, decimals, "BigDecimal");
        addNumber(types, integers, "BigInteger");
        addNumber(types, mixed, "Number");
        addNumber(types, with(OptionalInt.empty(), map(longs, n -> OptionalInt.of(n.intValue()))), "OptionalInt");
        addNumber(types, with(OptionalLong.empty(), map(longs, OptionalLong::of)), "OptionalLong");
        addNumber(types, with(OptionalDouble.empty(), map(doubles, OptionalDouble::of)), "OptionalDouble");
        return types;
    }

    private static void addNumber(List<LeafType> types, List<?> values, String... names) {
        for (String name : names) {
            types.add(new LeafType(name, Family.NUMBER, values));
        }
    }

    private static List<LeafType> times() {
        return List.of(
                time("Instant", ZonedDateTime::toInstant),
                time("ZonedDateTime", moment -> moment),
                time("OffsetDateTime", ZonedDateTime::toOffsetDateTime),
                time("OffsetTime", moment -> moment.toOffsetDateTime().toOffsetTime()),
                time("LocalDateTime", ZonedDateTime::toLocalDateTime),
                time("LocalDate", ZonedDateTime::toLocalDate),
                time("LocalTime", ZonedDateTime::toLocalTime),
                time("MonthDay", MonthDay::from),
                time("YearMonth", YearMonth::from),
                time("Year", Year::from),
                time("HijrahDate", HijrahDate::from),
                time("JapaneseDate", JapaneseDate::from),
                time("MinguoDate", MinguoDate::from),
                time("ThaiBuddhistDate", ThaiBuddhistDate::from),
                time("Calendar", GregorianCalendar::from),
                time("Date", moment -> Date.from(moment.toInstant())),
                time("Timestamp", moment -> Timestamp.from(moment.toInstant())));
    }

    /** The clock's time and its neighbours, each as seen from three zones. */
    private static LeafType time(String name, Function<ZonedDateTime, ?> convert) {
        List<Object> values = new ArrayList<>();
        for (String distance : List.of("PT0S", "PT0.000000001S", "PT0.001S", "PT1S", "PT1H", "P1D", "P32D", "P400D")) {
            for (ZoneId zone : List.of(CLOCK.getZone(), ZoneOffset.UTC, ZoneOffset.ofHours(14))) {
                ZonedDateTime now = CLOCK.instant().atZone(zone);
                values.add(convert.apply(now.plus(Duration.parse(distance))));
                values.add(convert.apply(now.minus(Duration.parse(distance))));
            }
        }
        return new LeafType(name, Family.TIME, values.stream().distinct().toList());
    }

    private static List<LeafType> containers() {
        List<List<Object>> lists = List.of(
                List.of(),
                List.of("a"),
                List.of("a", "b"),
                List.of("a", "a"),
                List.of("a", "A", "a "),
                Arrays.asList(null, null),
                Arrays.asList("a", null),
                List.of(1, 1L, 1.0, "1"),
                List.of(0.0, -0.0),
                List.of(Double.NaN, Double.NaN),
                List.of(new BigDecimal("1.0"), new BigDecimal("1.00")),
                List.of(List.of(1), List.of(1)),
                List.of(new int[] {1}, new int[] {1}),
                List.of(1, 2, 3, 4, 5, 1));
        List<Integer> sizes = List.of(0, 1, 2, 3, 4, 6);

        List<LeafType> types = new ArrayList<>();
        types.add(new LeafType("List<Object>", Family.COLLECTION, lists));
        types.add(new LeafType(
                "Collection<?>", Family.COLLECTION, with(Set.of(1), with(new ArrayDeque<>(List.of(1, 1)), lists))));
        types.add(new LeafType("Map<Integer, Integer>", Family.SIZED, map(sizes, LeafType::mapOfSize)));
        for (Class<?> item : List.of(
                String.class,
                boolean.class,
                byte.class,
                char.class,
                short.class,
                int.class,
                long.class,
                float.class,
                double.class)) {
            types.add(new LeafType(
                    item.getSimpleName() + "[]", Family.SIZED, map(sizes, n -> Array.newInstance(item, n))));
        }
        return types;
    }

    private static Map<Integer, Integer> mapOfSize(int size) {
        return IntStream.range(0, size).boxed().collect(Collectors.toMap(key -> key, key -> key));
    }

    private static List<LeafType> others() {
        return List.of(
                new LeafType("boolean", Family.BOOLEAN, List.of(true, false)),
                new LeafType("Boolean", Family.BOOLEAN, List.of(true, false)),
                new LeafType("Object", Family.OTHER, List.of("", 0, List.of(), Optional.empty())),
                new LeafType("DayOfWeek", Family.OTHER, List.of(DayOfWeek.MONDAY)));
    }

    private static <T, R> List<R> map(List<T> values, Function<T, R> convert) {
        return values.stream().map(convert).toList();
    }

    private static List<Object> with(Object first, List<?> others) {
        return Stream.<Object>concat(Stream.of(first), others.stream()).toList();
    }
}
