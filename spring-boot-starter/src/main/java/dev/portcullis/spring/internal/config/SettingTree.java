package dev.portcullis.spring.internal.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gathers one property source's names under {@code portcullis.schemas} and {@code .rulesets} into a tree. */
final class SettingTree {

    private static final Pattern SEGMENT = Pattern.compile("\\[[^\\]]*]|(?:\\\\.|[^.\\[])+");
    private static final Pattern INDEX = Pattern.compile("\\[\\d{1,9}]");
    private static final Set<String> KEYED_BY_PATH = Set.of("rules", "labels", "messages");

    /** Down to a schema's own keys, as in {@code portcullis.schemas.order.rules}, a dot always means nesting. */
    private static final int SCHEMA_KEY_DEPTH = 4;

    private Setting root = new Setting.Group(Map.of(), "");

    /** The singular is covered too, so that it is reported. */
    static boolean covers(String name) {
        return name.startsWith("portcullis.schema") || name.startsWith("portcullis.ruleset");
    }

    void add(String name, Setting value) {
        List<String> path = segments(name);
        if (path.size() < SCHEMA_KEY_DEPTH
                && value instanceof Setting.Group group
                && !group.entries().isEmpty()) {
            group.entries().forEach((key, entry) -> add(name + (key.startsWith("[") ? "" : ".") + key, entry));
        } else if (covers(name)) {
            Setting nested = value;
            for (int i = path.size() - 1; i > 0; i--) {
                nested = new Setting.Group(Map.of(path.get(i), nested), value.origin());
            }
            root = Setting.overlay(root, nested);
        }
    }

    /** The entries {@code schemas} and {@code rulesets}, where there are any. */
    Map<String, Setting> sections() {
        return ((Setting.Group) withLists(root)).entries();
    }

    private static List<String> segments(String name) {
        List<String> path = new ArrayList<>();
        for (Matcher segment = SEGMENT.matcher(name); segment.find(); ) {
            path.add(isIndex(segment.group()) ? segment.group() : unbracketed(segment.group()));
        }
        if (path.size() < SCHEMA_KEY_DEPTH || !path.get(1).equals("schemas")) {
            return path;
        }
        path.set(3, relaxed(path.get(3)));
        int end = isIndex(path.get(path.size() - 1)) ? path.size() - 1 : path.size();
        if (KEYED_BY_PATH.contains(path.get(3)) && end > SCHEMA_KEY_DEPTH) {
            // `tags` and `tags.*` each have a value, so a field's path stays one key.
            List<String> field = path.subList(SCHEMA_KEY_DEPTH, end);
            field.replaceAll(SettingTree::unbracketed);
            String joined = String.join(".", field);
            field.clear();
            path.add(SCHEMA_KEY_DEPTH, joined);
        }
        return path;
    }

    static String unbracketed(String key) {
        return key.startsWith("[") && key.endsWith("]") ? key.substring(1, key.length() - 1) : key;
    }

    private static String relaxed(String key) {
        String letters = key.replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
        return SchemaSettings.KEYS.stream()
                .filter(known -> known.replace("-", "").equals(letters))
                .findFirst()
                .orElse(key);
    }

    private static boolean isIndex(String segment) {
        return INDEX.matcher(segment).matches();
    }

    private static Setting withLists(Setting setting) {
        if (!(setting instanceof Setting.Group group) || group.entries().isEmpty()) {
            return setting;
        }
        Map<String, Setting> entries = new LinkedHashMap<>();
        group.entries().forEach((key, entry) -> entries.put(key, withLists(entry)));
        if (!entries.keySet().stream().allMatch(SettingTree::isIndex)) {
            return new Setting.Group(entries, group.origin());
        }
        List<Setting> items = entries.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> Integer.parseInt(unbracketed(entry.getKey()))))
                .map(Map.Entry::getValue)
                .toList();
        return new Setting.Items(items, group.origin());
    }
}
