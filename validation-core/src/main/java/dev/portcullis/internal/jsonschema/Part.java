package dev.portcullis.internal.jsonschema;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Pointer;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.pattern.TextPattern;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A value inside a schema document. It knows its place, so reading it as the wrong kind says where the mistake is. */
record Part(@Nullable Object value, Resource resource, String pointer) {
    /** Tells parts apart, and names one in errors. */
    String location() {
        return resource.document.name + "#" + pointer;
    }

    SchemaException mistake(String problem, String remedy) {
        return new SchemaException(location(), problem, remedy);
    }

    private SchemaException isNot(String wanted, String remedy) {
        String found = switch (Kind.of(value)) {
            case MAP -> "an object";
            case LIST -> "a list";
            case TEXT -> "text";
            default -> String.valueOf(value);
        };
        return mistake("This must be " + wanted + ", but is " + found + ".", remedy);
    }

    /** The member or item with this name or index, or null. */
    @Nullable
    Part child(String key) {
        Object below = Containers.get(value, key);
        return below == Values.ABSENT ? null : below(key, below);
    }

    private Part below(String key, @Nullable Object below) {
        String path = pointer + "/" + Pointer.token(key);
        return new Part(below, resource.document.resourcesByPointer.getOrDefault(path, resource), path);
    }

    /** A keyword of this schema, or null if it is not there or has no meaning in the dialect. */
    @Nullable
    Part keyword(String name) {
        return resource.dialect.ignored().contains(name) ? null : child(name);
    }

    /** The keywords of this schema that have a meaning, in their order. */
    Map<String, Part> keywords() {
        if (!(value instanceof Map)) {
            throw isNot("a schema", "Write an object with keywords, true or false.");
        }
        Map<String, Part> keywords = members();
        keywords.keySet().removeIf(resource.dialect.ignored()::contains);
        if (resource.dialect.draft07() && keywords.containsKey("$ref")) {
            keywords.keySet().retainAll(Set.of("$ref", "definitions", "title", "description", "default"));
        }
        return keywords;
    }

    Map<String, Part> members() {
        if (!(value instanceof Map<?, ?> map)) {
            throw isNot("an object", "Write its members between { and }.");
        }
        Map<String, Part> members = new LinkedHashMap<>();
        map.forEach((key, member) -> members.put((String) key, below((String) key, member)));
        return members;
    }

    List<Part> items() {
        if (!(value instanceof List<?> list)) {
            throw isNot("a list", "Write its items between [ and ].");
        }
        return IntStream.range(0, list.size())
                .mapToObj(i -> below(Integer.toString(i), list.get(i)))
                .toList();
    }

    List<Part> someItems() {
        List<Part> items = items();
        if (items.isEmpty()) {
            throw mistake("The list is empty.", "Add an item, or leave the keyword out.");
        }
        return items;
    }

    String text() {
        if (value instanceof String text) {
            return text;
        }
        throw isNot("text", "Put it in quotes.");
    }

    boolean flag() {
        if (value instanceof Boolean flag) {
            return flag;
        }
        throw isNot("true or false", "Write one of the two, without quotes.");
    }

    BigDecimal number() {
        if (value instanceof Number number) {
            return new BigDecimal(number.toString());
        }
        throw isNot("a number", "Write the number itself, without quotes.");
    }

    /** A count, cut to the most that any text or collection can have. */
    int count() {
        BigDecimal number = number();
        if (number.signum() < 0 || !Numbers.isWhole(number)) {
            throw isNot("a count", "Write a whole number of 0 or more.");
        }
        return number.min(BigDecimal.valueOf(Integer.MAX_VALUE)).intValue();
    }

    /** A pattern that is written here, as the value or as its key. */
    TextPattern pattern(String source, Limits limits) {
        try {
            return TextPattern.ecma(source, limits.patternSteps());
        } catch (IllegalArgumentException wrong) {
            throw mistake(String.valueOf(wrong.getMessage()), "Write it as ECMA-262 does.");
        }
    }
}
