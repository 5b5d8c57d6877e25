package dev.portcullis.spring.internal.config;

import dev.portcullis.internal.syntax.RuleList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;

/** A piece of configuration as it was written, with the place where it was written. */
sealed interface Setting {

    /** The file and line, or the name of the property source. */
    String origin();

    /** This setting as maps, lists and scalars. */
    @Nullable
    Object plain();

    /** The deepest setting on the way along a path. */
    default Setting nearest(List<String> path) {
        return this;
    }

    /** Whether nothing is written after the key. */
    default boolean isBlank() {
        return this instanceof Scalar scalar
                && (scalar.plain() == null || scalar.text().isBlank());
    }

    /** Text and lists as rules are read from them: a number keeps its spelling. Maps are left out. */
    default Object asRules() {
        if (this instanceof Items list) {
            return list.items().stream()
                    .filter(item -> !(item instanceof Group))
                    .map(Setting::asRules)
                    .toList();
        }
        return this instanceof Scalar scalar && scalar.plain() != null ? scalar.text() : RuleList.NULL;
    }

    /** This setting, or the items of a list and of the lists in it. */
    default Stream<Setting> leaves() {
        return this instanceof Items list ? list.items().stream().flatMap(Setting::leaves) : Stream.of(this);
    }

    /** The text of a scalar, or those of a list of scalars; null for anything else. */
    default @Nullable List<String> texts() {
        List<Setting> all = this instanceof Items list ? list.items() : List.of(this);
        return all.stream().allMatch(Scalar.class::isInstance)
                ? all.stream().map(item -> ((Scalar) item).text()).toList()
                : null;
    }

    /**
     * Text, a number, a boolean or null.
     *
     * @param text its spelling, which tells {@code 1.10} from {@code 1.1}
     * @param guessed whether YAML chose its type by that spelling
     */
    record Scalar(@Nullable Object plain, String text, String origin, boolean guessed) implements Setting {
        Scalar(@Nullable Object plain, String text, String origin) {
            this(plain, text, origin, false);
        }
    }

    record Items(List<Setting> items, String origin) implements Setting {

        @Override
        public List<@Nullable Object> plain() {
            List<@Nullable Object> plain = new ArrayList<>();
            items.forEach(item -> plain.add(item.plain()));
            return plain;
        }

        @Override
        public Setting nearest(List<String> path) {
            for (int i = 0; i < items.size() && !path.isEmpty(); i++) {
                if (path.get(0).equals(Integer.toString(i))) {
                    return items.get(i).nearest(path.subList(1, path.size()));
                }
            }
            return this;
        }
    }

    record Group(Map<String, Setting> entries, String origin) implements Setting {

        @Override
        public Map<String, @Nullable Object> plain() {
            Map<String, @Nullable Object> plain = new LinkedHashMap<>();
            entries.forEach((key, entry) -> plain.put(key, entry.plain()));
            return plain;
        }

        @Override
        public Setting nearest(List<String> path) {
            Setting child = path.isEmpty() ? null : entries.get(path.get(0));
            return child == null ? this : child.nearest(path.subList(1, path.size()));
        }
    }

    static String origin(Resource file, int line) {
        return file.getDescription() + ", line " + line;
    }

    /** Lays one setting over another as Spring does with profiles: maps merge by key, and anything else is replaced. */
    static Setting overlay(Setting under, Setting over) {
        if (under instanceof Group lower && over instanceof Group upper) {
            Map<String, Setting> entries = new LinkedHashMap<>(lower.entries());
            upper.entries().forEach((key, entry) -> entries.merge(key, entry, Setting::overlay));
            return new Group(entries, lower.origin());
        }
        return over;
    }
}
