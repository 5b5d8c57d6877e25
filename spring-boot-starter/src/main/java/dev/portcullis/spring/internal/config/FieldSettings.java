package dev.portcullis.spring.internal.config;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.syntax.Declaration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A schema's rules, labels or messages by path. Nested maps, dotted keys and {@code path=text} lines all arrive at the
 * same key, so that a profile can replace an entry however either file spells it.
 */
final class FieldSettings {

    private final String section;
    private final Map<String, List<Setting>> byPath = new LinkedHashMap<>();

    FieldSettings(String section) {
        this.section = section;
    }

    /** Lays a stronger source over what is here. As elsewhere in Spring, maps merge by key and a list replaces all. */
    void overlay(Setting setting) {
        if (setting instanceof Setting.Items) {
            byPath.clear();
        }
        Map<String, List<Setting>> layer = new LinkedHashMap<>();
        collect("", setting, layer);
        byPath.putAll(layer);
    }

    private void collect(String path, Setting setting, Map<String, List<Setting>> into) {
        if (setting instanceof Setting.Group group) {
            group.entries().forEach((key, entry) -> collect(below(path, key), entry, into));
        } else if (setting instanceof Setting.Items list && path.isEmpty()) {
            list.items().forEach(item -> collect(path, item, into));
        } else if (setting instanceof Setting.Items list) {
            // A field's list stays whole, since it may be one rule with its arguments. Maps in it hold other fields.
            if (scalars(List.of(list)).findAny().isPresent()) {
                into.computeIfAbsent(path, unused -> new ArrayList<>()).add(list);
            }
            list.leaves().filter(Setting.Group.class::isInstance).forEach(fields -> collect(path, fields, into));
        } else if (setting instanceof Setting.Scalar scalar && !path.isEmpty()) {
            into.computeIfAbsent(path, unused -> new ArrayList<>()).add(scalar);
        } else if (setting instanceof Setting.Scalar line && !line.text().isBlank()) {
            Declaration declared = Mistakes.within(line.origin(), () -> Declaration.ofLine(line.text()));
            String text = declared.rules().toString();
            into.computeIfAbsent(declared.written(), unused -> new ArrayList<>())
                    .add(new Setting.Scalar(text, text, line.origin()));
        }
    }

    private static Stream<Setting.Scalar> scalars(List<Setting> settings) {
        return settings.stream()
                .flatMap(Setting::leaves)
                .filter(Setting.Scalar.class::isInstance)
                .map(Setting.Scalar.class::cast);
    }

    private static String below(String path, String key) {
        return (path.isEmpty() ? "" : path + ".") + SettingTree.unbracketed(key);
    }

    boolean isEmpty() {
        return byPath.isEmpty();
    }

    /** The rules of each path. A path without a value is a known field that has no rules. */
    Map<String, Object> rules() {
        Map<String, Object> rules = new LinkedHashMap<>();
        byPath.forEach((path, written) ->
                rules.put(path, (written.size() == 1 ? written.get(0) : new Setting.Items(written, "")).asRules()));
        return rules;
    }

    /** The one text of each path. */
    Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        byPath.forEach((path, written) -> {
            List<Setting.Scalar> found = scalars(written).toList();
            if (found.size() > 1 || found.get(0).text().isBlank()) {
                throw new SchemaException(
                        found.get(0).origin(),
                        "\"" + path + "\" under \"" + section + "\" needs exactly one text.",
                        "Write it after the colon, in quotes if it starts with a sign.");
            }
            texts.put(path, found.get(0).text());
        });
        return texts;
    }

    /** Where a path is written; of several rule strings, the one that a mistake quotes. */
    String origin(String path, SchemaException mistake, String otherwise) {
        List<Setting.Scalar> found =
                scalars(byPath.getOrDefault(path, List.of())).toList();
        return found.stream()
                .filter(string -> mistake.problem().contains("\"" + string.text() + "\""))
                .findFirst()
                .or(() -> found.stream().findFirst())
                .map(Setting::origin)
                .orElse(otherwise);
    }
}
