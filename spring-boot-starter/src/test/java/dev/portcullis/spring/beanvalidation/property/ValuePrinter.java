package dev.portcullis.spring.beanvalidation.property;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;

/** Prints the values of one call. Each bean gets a number, so that equal text means the same bean. */
final class ValuePrinter {
    private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();

    /** The beans whose fields are being printed. */
    private final Set<Integer> open = new HashSet<>();

    /** Beans by their numbers only. */
    String brief(@Nullable Object value) {
        return print(value, null);
    }

    /** With the fields of each bean, where it first appears. */
    String full(@Nullable Object value) {
        return print(value, new HashSet<>());
    }

    static boolean sharesABean(@Nullable Object value) {
        return new ValuePrinter().full(value).contains("(shared)");
    }

    static boolean hasCycle(@Nullable Object value) {
        return new ValuePrinter().full(value).contains("(cycle)");
    }

    private String print(@Nullable Object value, @Nullable Set<Integer> expanded) {
        if (value == null) {
            return "null";
        }
        if (value instanceof CharSequence text) {
            return '"' + escape(text) + '"';
        }
        if (value instanceof Optional<?> optional) {
            return "Optional(" + print(optional.orElse(null), expanded) + ")";
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> print(entry.getKey(), expanded) + ": " + print(entry.getValue(), expanded))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof Collection<?> items) {
            return (items instanceof Set ? "Set" : "")
                    + items.stream().map(item -> print(item, expanded)).toList();
        }
        if (value.getClass().isArray()) {
            return "Array" + print(Arrays.asList(ObjectUtils.toObjectArray(value)), expanded);
        }
        if (value instanceof Calendar calendar) {
            return "Calendar " + calendar.toInstant();
        }
        boolean generated = value.getClass().getClassLoader() != null
                && value.getClass().getPackageName().isEmpty();
        return generated ? bean(value, expanded) : value.getClass().getSimpleName() + " " + value;
    }

    private String bean(Object bean, @Nullable Set<Integer> expanded) {
        int number = numbers.computeIfAbsent(bean, unused -> numbers.size() + 1);
        String name = bean.getClass().getSimpleName() + "#" + number;
        if (expanded == null) {
            return name;
        }
        if (!expanded.add(number)) {
            return name + (open.contains(number) ? "(cycle)" : "(shared)");
        }
        open.add(number);
        StringJoiner fields = new StringJoiner(", ", name + "(", ")");
        ReflectionUtils.doWithFields(
                bean.getClass(),
                field -> fields.add(field.getName() + "=" + print(Reflection.get(bean, field.getName()), expanded)),
                field -> !Modifier.isStatic(field.getModifiers()));
        open.remove(number);
        return fields.toString();
    }

    static String escape(CharSequence text) {
        StringBuilder escaped = new StringBuilder();
        text.chars()
                .forEach(unit -> escaped.append(
                        unit >= ' ' && unit <= '~' ? Character.toString(unit) : "\\u%04x".formatted(unit)));
        return escaped.toString();
    }
}
