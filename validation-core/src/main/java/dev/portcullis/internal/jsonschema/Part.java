package dev.portcullis.internal.jsonschema;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Pointer;
import dev.portcullis.internal.data.Values;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A value inside a schema document. It knows its place, so reading it as the wrong kind says where the mistake is. */
record Part(@Nullable Object value, Resource resource, String pointer) {
    private static final Set<String> BESIDE_REF = Dialect.words("$ref definitions title description default");

    /** Tells parts apart, and names one in errors. */
    String location() {
        return resource.document.name + "#" + pointer;
    }

    boolean isAt(Part other) {
        return pointer.equals(other.pointer) && resource.document.equals(other.resource.document);
    }

    /** Its key, or for a whole document the name of its file. */
    String name() {
        String path = pointer.isEmpty() ? resource.id.path().replaceFirst("\\.\\w+$", "") : pointer;
        return path.substring(path.lastIndexOf('/') + 1);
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

    @Nullable
    Part descendant(List<String> keys) {
        Part part = this;
        for (int i = 0; i < keys.size() && part != null; i++) {
            part = part.child(keys.get(i));
        }
        return part;
    }

    Dialect dialect() {
        return resource.dialect;
    }

    /** Whether this is a schema in which a keyword would have an effect. */
    boolean heeds(String keyword) {
        return dialect().has(keyword) && !hides(keyword);
    }

    /** Whether a {@code $ref} in this schema keeps a keyword from having any effect. */
    boolean hides(String keyword) {
        return dialect().has(Dialect.Trait.REF_HIDES_SIBLINGS)
                && !BESIDE_REF.contains(keyword)
                && value instanceof Map<?, ?> map
                && map.containsKey("$ref");
    }

    /** A keyword of this schema, or null if it is not there or has no effect. */
    @Nullable
    Part keyword(String name) {
        return heeds(name) ? child(name) : null;
    }

    @Nullable
    Object keywordValue(String name) {
        Part keyword = keyword(name);
        return keyword == null ? null : keyword.value;
    }

    /** The members of this schema in their order, whether or not they have an effect. */
    Map<String, Part> writtenKeywords() {
        requireReadable();
        if (!(value instanceof Map)) {
            throw isNot("a schema", "Write an object with keywords, true or false.");
        }
        return members();
    }

    void requireReadable() {
        if (resource.unreadable != null) {
            throw resource.unreadable;
        }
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

    boolean isTrue() {
        return Boolean.TRUE.equals(value);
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
}
