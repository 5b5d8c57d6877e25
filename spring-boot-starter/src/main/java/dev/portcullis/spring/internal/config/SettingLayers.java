package dev.portcullis.spring.internal.config;

import dev.portcullis.SchemaException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.Resource;

/**
 * Reads each property source by itself. Spring's binder would drop {@code *} and accents from keys, and merge keys that
 * differ only in case or {@code _}.
 */
final class SettingLayers {

    private final ConfigurableEnvironment environment;
    private final Map<Resource, YamlSettings> yamlFiles = new HashMap<>();

    private SettingLayers(ConfigurableEnvironment environment) {
        this.environment = environment;
    }

    /** The sections of each source that has any, the weakest source first. */
    static List<Map<String, Setting>> of(ConfigurableEnvironment environment) {
        SettingLayers reader = new SettingLayers(environment);
        List<Map<String, Setting>> layers = new ArrayList<>();
        for (PropertySource<?> source : environment.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> enumerable) {
                List<String> names = Arrays.stream(enumerable.getPropertyNames())
                        .filter(name -> isOurs(source, name))
                        .toList();
                if (!names.isEmpty()) {
                    layers.add(0, reader.read(source, names));
                }
            }
        }
        return layers;
    }

    private static boolean isOurs(PropertySource<?> source, String name) {
        if (name.indexOf('\0') >= 0 && name.replace("\0", "").contains("portcullis.")) {
            throw new SchemaException(
                    source.getName(), "Spring Boot can't read a properties file in UTF-16.", "Save it as UTF-8.");
        }
        return (name.contains("portcullis") || name.startsWith("PORTCULLIS_"))
                && SettingTree.covers(dotted(source, name));
    }

    private static String dotted(PropertySource<?> source, String name) {
        return source instanceof SystemEnvironmentPropertySource && name.startsWith("PORTCULLIS_")
                ? name.toLowerCase(Locale.ROOT)
                        .replaceAll("_(\\d+)(?=_|$)", "[$1]")
                        .replace('_', '.')
                : TextFile.repaired(name);
    }

    private Map<String, Setting> read(PropertySource<?> source, List<String> names) {
        SettingTree tree = new SettingTree();
        Map<String, Setting> asWritten = fromYaml(source, names);
        asWritten.forEach((name, value) -> tree.add(name, resolved(value)));
        if (asWritten.isEmpty()) {
            for (String name : names) {
                Object value = source.getProperty(name);
                String origin = origin(source, name);
                String text = value == null ? "" : TextFile.repaired(value.toString());
                Setting setting =
                        value instanceof CharSequence ? typed(text, origin) : new Setting.Scalar(value, text, origin);
                tree.add(dotted(source, name), resolved(setting));
            }
        }
        return tree.sections();
    }

    private Map<String, Setting> fromYaml(PropertySource<?> source, List<String> names) {
        for (String name : names) {
            if (OriginLookup.getOrigin(source, name) instanceof TextResourceOrigin origin) {
                Resource file = origin.getResource();
                TextResourceOrigin.Location location = origin.getLocation();
                if (file != null && location != null && isYaml(file) && file.isReadable()) {
                    return yamlFiles
                            .computeIfAbsent(file, YamlSettings::new)
                            .entriesAround(location.getLine(), "portcullis");
                }
            }
        }
        return Map.of();
    }

    static boolean isYaml(Resource file) {
        String name = String.valueOf(file.getFilename()).toLowerCase(Locale.ROOT);
        return name.endsWith(".yml") || name.endsWith(".yaml");
    }

    private static String origin(PropertySource<?> source, String name) {
        if (OriginLookup.getOrigin(source, name) instanceof TextResourceOrigin origin) {
            Resource file = origin.getResource();
            TextResourceOrigin.Location location = origin.getLocation();
            if (file != null && location != null) {
                return Setting.origin(file, location.getLine() + 1);
            }
        }
        return "'" + name + "' in " + source.getName();
    }

    /** Fills in {@code ${...}}. One that names no property stays, since a pattern may contain those characters. */
    private Setting resolved(Setting setting) {
        if (setting instanceof Setting.Group group) {
            Map<String, Setting> entries = new LinkedHashMap<>();
            group.entries().forEach((key, entry) -> entries.put(key, resolved(entry)));
            return new Setting.Group(entries, group.origin());
        }
        if (setting instanceof Setting.Items list) {
            return new Setting.Items(list.items().stream().map(this::resolved).toList(), list.origin());
        }
        String text = ((Setting.Scalar) setting).text();
        String filled = text.contains("${") ? environment.resolvePlaceholders(text) : text;
        return filled.equals(text) ? setting : typed(filled, setting.origin());
    }

    /** Reads text from a source that has no types as YAML would. */
    private static Setting typed(String text, String origin) {
        return switch (text) {
            case "[]" -> new Setting.Items(List.of(), origin);
            case "{}" -> new Setting.Group(Map.of(), origin);
            default -> new Setting.Scalar(scalar(text), text, origin);
        };
    }

    private static @Nullable Object scalar(String text) {
        if (text.matches("-?(0|[1-9]\\d*)")) {
            return text.length() < 10 ? Integer.valueOf(text) : new BigInteger(text);
        }
        if (text.matches("-?(0|[1-9]\\d*)\\.\\d+")) {
            return new BigDecimal(text);
        }
        return switch (text) {
            case "true", "false" -> Boolean.valueOf(text);
            case "null" -> null;
            default -> text;
        };
    }
}
