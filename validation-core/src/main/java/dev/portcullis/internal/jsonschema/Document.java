package dev.portcullis.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Pointer;
import dev.portcullis.internal.data.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One JSON document, copied into unchangeable maps with text keys, and the schema resources that start in it. */
final class Document {
    static final int DEEPEST = 400;
    private static final int MOST_VALUES = 1_000_000;

    /** How errors name it; empty for the schema that was given directly. */
    final String name;

    final Address origin;
    final @Nullable Object content;
    final Map<String, Resource> resourcesByPointer = new HashMap<>();

    private final Numbers numbers;
    private int values;

    Document(String name, Address origin, @Nullable Object content, Numbers numbers) {
        this.name = name;
        this.origin = origin;
        this.numbers = numbers;
        this.content = copy(content, new ArrayDeque<>());
    }

    /** The part at a pointer that is known to exist, once the document has been indexed. */
    Part at(String pointer) {
        Part root = new Part(content, requireNonNull(resourcesByPointer.get("")), "");
        return requireNonNull(root.descendant(Pointer.keys(pointer)));
    }

    private @Nullable Object copy(@Nullable Object wrapped, Deque<String> path) {
        if (path.size() > DEEPEST || ++values > MOST_VALUES) {
            throw new SchemaException(
                    name + "#",
                    "The schema has more than " + DEEPEST + " levels or " + MOST_VALUES + " values, or holds itself.",
                    "Use $ref for the parts that repeat.");
        }
        Object value = Values.unwrap(wrapped);
        if (value == null || value == Values.ABSENT) {
            return null;
        }
        return switch (Kind.of(value)) {
            case MAP -> {
                Map<String, @Nullable Object> members = new LinkedHashMap<>();
                for (Map.Entry<?, ?> member : Containers.members(value)) {
                    String key = Containers.name(member.getKey());
                    members.put(key, copyBelow(member.getValue(), key, path));
                }
                yield Collections.unmodifiableMap(members);
            }
            case LIST -> {
                List<@Nullable Object> items = new ArrayList<>();
                for (Object item : Containers.items(value)) {
                    items.add(copyBelow(item, Integer.toString(items.size()), path));
                }
                yield Collections.unmodifiableList(items);
            }
            case NUMBER -> usable((Number) value, path);
            case BOOLEAN -> value;
            default -> Containers.name(value);
        };
    }

    private @Nullable Object copyBelow(@Nullable Object value, String key, Deque<String> path) {
        path.addLast(key);
        Object copy = copy(value, path);
        path.removeLast();
        return copy;
    }

    private Number usable(Number number, Deque<String> path) {
        try {
            if (numbers.isFinite(number)) {
                return number;
            }
        } catch (LimitReached tooLong) {
            throw unusable(path, "has more than " + tooLong.max() + " digits");
        }
        throw unusable(path, "is not finite");
    }

    private SchemaException unusable(Deque<String> path, String reason) {
        String pointer = path.stream().map(key -> "/" + Pointer.token(key)).collect(Collectors.joining());
        return new SchemaException(name + "#" + pointer, "The number " + reason + ".", "Write a smaller one.");
    }
}
