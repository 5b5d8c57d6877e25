package dev.portcullis.internal.cerberus;

import static java.util.Objects.requireNonNull;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.PathPattern;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a schema as it was written. Two are equal if they stand at the same place.
 *
 * @param at the keys and indexes that lead to it
 * @param registry the names that it may use
 */
record Spec(@Nullable Object value, PathPattern at, Registry registry) {

    String location() {
        return at.toString();
    }

    Spec within(Registry inner) {
        return new Spec(value, at, inner);
    }

    boolean isMap() {
        return value instanceof Map;
    }

    Map<String, Spec> entries() {
        if (!(value instanceof Map<?, ?> map)) {
            throw needs("a map", "Write it as keys with values.");
        }
        Map<String, Spec> entries = new LinkedHashMap<>();
        map.forEach((key, member) -> entries.put(Containers.name(key), below(Containers.name(key), member)));
        return entries;
    }

    List<Spec> items() {
        if (!(value instanceof List<?> list)) {
            throw needs("a list", "Write it in square brackets.");
        }
        return IntStream.range(0, list.size())
                .mapToObj(i -> below(Integer.toString(i), list.get(i)))
                .toList();
    }

    /** The items of a list, or anything else alone. */
    List<Spec> oneOrMore() {
        return value instanceof List ? items() : List.of(this);
    }

    /** The plain values of a list. */
    List<@Nullable Object> values() {
        return items().stream().<@Nullable Object>map(Spec::value).toList();
    }

    private Spec below(String key, @Nullable Object member) {
        return new Spec(member, at.plus(PathPattern.Segment.named(key)), registry);
    }

    /** The place of a rule in this map, whether or not it is written there. */
    Spec rule(String name) {
        return below(name, null);
    }

    boolean flag() {
        if (value instanceof Boolean flag) {
            return flag;
        }
        throw needs("true or false", "Write one of these, without quotes.");
    }

    String text() {
        if (value instanceof CharSequence text) {
            return text.toString();
        }
        throw needs("text", "Write it in quotes.");
    }

    /** A field's name, which may be written as a number. */
    String name() {
        if (Kind.of(value) == Kind.TEXT || Numbers.isSmall(value)) {
            return Containers.name(value);
        }
        throw needs("a field's name", "Write the name in quotes.");
    }

    long count() {
        if (value instanceof Number number && Numbers.isSmall(number) && number.longValue() >= 0) {
            return number.longValue();
        }
        throw needs("a whole number from 0 upwards", "Write one such as 3, without quotes.");
    }

    SchemaException needs(String wanted, String remedy) {
        return mistake("Expected " + wanted + ", but found " + found() + ".", remedy);
    }

    private String found() {
        return switch (Kind.of(value)) {
            case NULL -> "nothing";
            case LIST -> "a list";
            case TEXT -> "\"" + Path.shorten(Containers.name(value)) + "\"";
            case BOOLEAN, NUMBER -> Path.shorten(String.valueOf(value));
            default ->
                isMap() ? "a map" : "a " + requireNonNull(value).getClass().getSimpleName();
        };
    }

    SchemaException mistake(String problem, String remedy) {
        return new SchemaException(location(), problem, remedy);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Spec spec && at.equals(spec.at);
    }

    @Override
    public int hashCode() {
        return at.hashCode();
    }
}
