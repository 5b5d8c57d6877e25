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
import java.util.stream.Stream;

/**
 * Finds the values of a Cerberus or JSON Schema that YAML has turned into something else, such as the country
 * {@code NO} into false. Keys and rule strings are safe, since they are read as they are spelled.
 */
final class YamlDoubts {
    /** The keywords whose values are data or names. The others take flags, amounts or schemas. */
    private static final Set<String> DATA =
            Set.of("allowed", "forbidden", "contains", "default", "const", "enum", "regex", "rename", "excludes");

    private static final Set<String> NUMERIC = Set.of("integer", "number", "float");

    private static final Set<String> BOUNDS =
            Set.of("min", "max", "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf");

    /** The keywords whose schemas are about the value itself, and not about something inside it. */
    private static final Set<String> SAME_VALUE =
            Set.of("not", "if", "then", "else", "allOf", "anyOf", "oneOf", "allof", "anyof", "oneof", "noneof");

    /** Octal and base 60 give another number than the one that a reader sees. */
    private static final Pattern OTHER_BASE = Pattern.compile("[-+]?(?:0[0-7_]*[1-7][0-7_]*[0-7]|.*:.*)");

    /** The types that the document gives to each field's name, anywhere. A condition names a field without its type. */
    private final Map<String, Set<String>> typesByField = new HashMap<>();

    private YamlDoubts() {}

    static void report(Setting document) {
        YamlDoubts search = new YamlDoubts();
        search.collectTypes("", document);
        search.inSchema("", document, List.of());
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

    /** {@code around} has the schemas further out that describe the same value, nearest first. */
    private void inSchema(String field, Setting setting, List<Setting.Group> around) {
        if (setting instanceof Setting.Group group) {
            List<Setting.Group> schemas =
                    Stream.concat(Stream.of(group), around.stream()).toList();
            group.entries().forEach((key, entry) -> inKeyword(field, key, entry, schemas));
        } else if (setting instanceof Setting.Items list) {
            list.items().forEach(item -> inSchema(field, item, around));
        } else if (setting instanceof Setting.Scalar scalar && isInOtherBase(scalar)) {
            doubt(scalar, "Write it in plain digits, or put it in quotes if it is text.");
        }
    }

    private void inKeyword(String field, String key, Setting entry, List<Setting.Group> schemas) {
        if (entry instanceof Setting.Group group && (key.equals("dependencies") || key.equals("dependentRequired"))) {
            group.entries().forEach((other, values) -> inData(other, values, typesOf(other)));
        } else if (entry instanceof Setting.Group && key.equals("contains")) {
            inSchema(key, entry, below(schemas, "items"));
        } else if (DATA.contains(key) || (key.equals("required") && entry instanceof Setting.Items)) {
            Set<String> types = typesIn(schemas);
            inData(key, entry, types.isEmpty() ? typesOf(field) : types);
        } else if (SAME_VALUE.contains(key)) {
            inSchema(field, entry, schemas);
        } else if (entry instanceof Setting.Items) {
            inSchema(field, entry, List.of());
        } else {
            inSchema(key, entry, below(schemas.subList(1, schemas.size()), key));
        }
    }

    /** The types of a value and of its items, by the nearest of its schemas that tells them. */
    private static Set<String> typesIn(List<Setting.Group> schemas) {
        Set<String> types = new HashSet<>();
        schemas.stream()
                .map(YamlDoubts::ownTypes)
                .filter(own -> !own.isEmpty())
                .findFirst()
                .ifPresent(types::addAll);
        if (types.isEmpty() && schemas.stream().anyMatch(YamlDoubts::mayBeNumber)) {
            types.add("number");
        }
        List<Setting.Group> items = below(schemas, types.contains("list") ? "schema" : "items");
        if (!items.isEmpty()) {
            types.addAll(typesIn(items));
        }
        return types;
    }

    /** A reference is not followed, so the type behind it may be a number. */
    private static boolean mayBeNumber(Setting.Group schema) {
        return schema.entries().get("$ref") instanceof Setting.Scalar
                || BOUNDS.stream()
                        .anyMatch(key -> schema.entries().get(key) instanceof Setting.Scalar bound
                                && bound.plain() instanceof Number);
    }

    private static List<Setting.Group> below(List<Setting.Group> schemas, String key) {
        return schemas.stream()
                .flatMap(schema -> Stream.ofNullable(schema.entries().get(key)))
                .filter(Setting.Group.class::isInstance)
                .map(Setting.Group.class::cast)
                .toList();
    }

    /** A map here may as well be the rules of a field that has a keyword's name, so it is judged as a schema. */
    private void inData(String key, Setting setting, Set<String> types) {
        if (setting instanceof Setting.Items list) {
            list.items().forEach(item -> inData(key, item, types));
        } else if (setting instanceof Setting.Scalar scalar && isMisread(scalar, types)) {
            String otherwise = types.contains("string") ? "" : " if it is text, or else write " + plainly(scalar);
            doubt(scalar, "Put it in quotes" + otherwise + ".");
        } else {
            inSchema(key, setting, List.of());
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
