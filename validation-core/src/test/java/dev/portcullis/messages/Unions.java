package dev.portcullis.messages;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A drawn JSON Schema of tagged unions inside each other, and valid documents for it. */
final class Unions {
    private static final List<String> NAMES = List.of("id", "name", "url", "size", "state", "owner", "body", "at", "n");
    private static final List<String> ACTIONS = List.of("new", "edit", "drop", "move", "pin", "lock", "tag", "undo");
    private static final List<Scalar> SCALARS = List.of(
            new Scalar(Map.of("type", "string"), "text"),
            new Scalar(Map.of("type", "integer", "minimum", 0), 3),
            new Scalar(Map.of("type", "boolean"), true),
            new Scalar(Map.of("enum", List.of("on", "off")), "on"));

    private final Random random;
    private final Map<String, Object> definitions = new LinkedHashMap<>();
    private final Union root;

    private sealed interface Shape {}

    private record Scalar(Map<String, Object> schema, Object valid) implements Shape {}

    private record Union(String name, List<Map<String, Shape>> forms) implements Shape {}

    Unions(Random random) {
        this.random = random;
        this.root = union(random.nextInt(6));
    }

    Map<String, Object> schema() {
        return Map.of("$ref", "#/$defs/" + root.name, "$defs", definitions);
    }

    Object document() {
        return valueOf(root);
    }

    private Object valueOf(Shape shape) {
        if (shape instanceof Scalar scalar) {
            return scalar.valid;
        }
        Map<String, Object> object = new LinkedHashMap<>();
        any(((Union) shape).forms).forEach((name, member) -> object.put(name, valueOf(member)));
        return object;
    }

    /** Events, which each have a member of their own. Most are unions of actions, and the events share those names. */
    private Union union(int levels) {
        @Nullable Union inner = levels == 0 ? null : union(levels - 1);
        List<Map<String, Shape>> forms = new ArrayList<>();
        List<Object> events = new ArrayList<>();
        for (int event = 2 + random.nextInt(4); event > 0; event--) {
            Map<String, Shape> common = members(3);
            common.put("event" + event, any(SCALARS));
            if (inner != null) {
                common.put("inner", inner);
            }
            List<Object> actions = new ArrayList<>();
            for (String action : some(ACTIONS, random.nextInt(5))) {
                Map<String, Shape> own = members(random.nextInt(3));
                own.keySet().removeAll(common.keySet());
                own.put(
                        "action",
                        new Scalar(
                                random.nextBoolean()
                                        ? Map.of("const", action)
                                        : Map.of("type", "string", "enum", List.of(action)),
                                action));
                Map<String, Shape> all = new LinkedHashMap<>(common);
                all.putAll(own);
                forms.add(all);
                actions.add(define(
                        random.nextBoolean()
                                ? object(all)
                                : Map.of("allOf", List.of(define(object(common)), object(own)))));
            }
            if (actions.isEmpty()) {
                forms.add(common);
            }
            events.add(define(actions.isEmpty() ? object(common) : Map.of("oneOf", actions)));
        }
        String name = "union" + levels;
        definitions.put(name, Map.of(random.nextBoolean() ? "oneOf" : "anyOf", events));
        return new Union(name, forms);
    }

    private Map<String, Shape> members(int count) {
        Map<String, Shape> members = new LinkedHashMap<>();
        some(NAMES, count).forEach(name -> members.put(name, any(SCALARS)));
        return members;
    }

    private static Map<String, Object> object(Map<String, Shape> members) {
        Map<String, Object> properties = new LinkedHashMap<>();
        members.forEach((name, shape) -> properties.put(
                name,
                shape instanceof Scalar scalar ? scalar.schema : Map.of("$ref", "#/$defs/" + ((Union) shape).name)));
        return Map.of("type", "object", "required", List.copyOf(members.keySet()), "properties", properties);
    }

    private Map<String, Object> define(Map<String, Object> schema) {
        String name = "part" + definitions.size();
        definitions.put(name, schema);
        return Map.of("$ref", "#/$defs/" + name);
    }

    private <T> T any(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private List<String> some(List<String> options, int count) {
        List<String> shuffled = new ArrayList<>(options);
        Collections.shuffle(shuffled, random);
        return shuffled.subList(0, count);
    }
}
