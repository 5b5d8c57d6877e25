package dev.portcullis.spring.internal.config;

import dev.portcullis.internal.data.Doubts;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds the values of a Cerberus or JSON Schema that YAML has turned into something else, such as the country
 * {@code NO} into false. Keys and rule strings are safe, since they are read as they are spelled.
 */
final class YamlDoubts {
    /** The keywords whose values are data or names. The others take flags, amounts or schemas. */
    private static final Set<String> DATA =
            Set.of("allowed", "forbidden", "contains", "default", "const", "enum", "regex", "rename", "excludes");

    private static final Set<String> NUMERIC = Set.of("integer", "number", "float");

    /** Octal and base 60 give another number than the one that a reader sees. */
    private static final Pattern OTHER_BASE = Pattern.compile("[-+]?(?:0[0-7_]*[1-7][0-7_]*[0-7]|.*:.*)");

    /** The types that the document gives to each field's name, anywhere. A condition names a field without its type. */
    private final Map<String, Set<String>> typesByField = new HashMap<>();

    private YamlDoubts() {}

    static void report(Setting document) {
        YamlDoubts search = new YamlDoubts();
        search.collectTypes("", document);
        search.inSchema("", document);
    }

    private void collectTypes(String key, Setting setting) {
        if (setting instanceof Setting.Group group) {
            typesByField.computeIfAbsent(key, unused -> new HashSet<>()).addAll(ownTypes(group));
            group.entries().forEach(this::collectTypes);
        } else if (setting instanceof Setting.Items list) {
            list.items().forEach(item -> collectTypes(key, item));
        }
    }

    private static List<String> ownTypes(Setting.Group rules) {
        Setting type = rules.entries().get("type");
        return type == null ? List.of() : Objects.requireNonNullElse(type.texts(), List.of());
    }

    private Set<String> typesOf(String field) {
        Set<String> types = new HashSet<>(typesByField.getOrDefault(field, Set.of()));
        // A namesake elsewhere may excuse a value, but is no ground for doubting one.
        types.remove("string");
        return types;
    }

    private void inSchema(String field, Setting setting) {
        if (setting instanceof Setting.Group group) {
            Set<String> types = ownTypes(group).isEmpty() ? typesOf(field) : Set.copyOf(ownTypes(group));
            group.entries().forEach((key, entry) -> inKeyword(field, key, entry, types));
        } else if (setting instanceof Setting.Items list) {
            list.items().forEach(item -> inSchema(field, item));
        } else if (setting instanceof Setting.Scalar scalar && isInOtherBase(scalar)) {
            doubt(scalar, "Write it in plain digits, or put it in quotes if it is text.");
        }
    }

    private void inKeyword(String field, String key, Setting entry, Set<String> types) {
        if (entry instanceof Setting.Group group && (key.equals("dependencies") || key.equals("dependentRequired"))) {
            group.entries().forEach((other, values) -> inData(other, values, typesOf(other)));
        } else if (DATA.contains(key) || (key.equals("required") && entry instanceof Setting.Items)) {
            inData(key, entry, types);
        } else {
            // The branches of a choice, such as anyOf, are about the same field.
            inSchema(entry instanceof Setting.Items ? field : key, entry);
        }
    }

    /** A map here may as well be the rules of a field that has a keyword's name, so it is judged as a schema. */
    private void inData(String key, Setting setting, Set<String> types) {
        if (setting instanceof Setting.Items list) {
            list.items().forEach(item -> inData(key, item, types));
        } else if (setting instanceof Setting.Scalar scalar && isMisread(scalar, types)) {
            String otherwise = types.contains("string") ? "" : " if it is text, or else write " + plainly(scalar);
            doubt(scalar, "Put it in quotes" + otherwise + ".");
        } else {
            inSchema(key, setting);
        }
    }

    private static boolean isMisread(Setting.Scalar scalar, Set<String> types) {
        boolean flag = scalar.plain() instanceof Boolean;
        if (!scalar.guessed() || !(flag || scalar.plain() instanceof Number)) {
            return false;
        }
        if (flag ? types.contains("boolean") : types.stream().anyMatch(NUMERIC::contains)) {
            return false;
        }
        return types.contains("string")
                || !scalar.text().toLowerCase(Locale.ROOT).equals(plainly(scalar));
    }

    private static boolean isInOtherBase(Setting.Scalar scalar) {
        return scalar.guessed()
                && scalar.plain() instanceof Number
                && OTHER_BASE.matcher(scalar.text()).matches();
    }

    private static String plainly(Setting.Scalar scalar) {
        return scalar.plain() instanceof BigDecimal number && Math.abs(number.scale()) < 100
                ? number.stripTrailingZeros().toPlainString()
                : String.valueOf(scalar.plain());
    }

    private static void doubt(Setting.Scalar scalar, String remedy) {
        String kind = scalar.plain() instanceof Boolean ? "the boolean " : "the number ";
        Doubts.report(scalar.origin(), "YAML reads " + scalar.text() + " as " + kind + plainly(scalar) + ".", remedy);
    }
}
