package dev.portcullis.spring.internal.config;

import dev.portcullis.SchemaException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A YAML file as settings. Spring's flattened view of one can't tell {@code []}, {@code {}}, null and {@code ""} apart,
 * nor a dot in a key from nesting, and structured schemas need all of these.
 */
final class YamlSettings {

    private final Resource file;
    private final List<Node> documents = new ArrayList<>();
    private final Scalars scalars = new Scalars();
    private final Set<Node> open = Collections.newSetFromMap(new IdentityHashMap<>());

    YamlSettings(Resource file) {
        this.file = file;
        LoaderOptions options = new LoaderOptions();
        options.setMergeOnCompose(true);
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        // An OpenAPI description can be longer than the 3 MB that SnakeYAML allows by default.
        options.setCodePointLimit(Integer.MAX_VALUE);
        try {
            new Yaml(options)
                    .composeAll(new StringReader(TextFile.read(file, StandardCharsets.UTF_8)))
                    .forEach(documents::add);
        } catch (MarkedYAMLException e) {
            throw malformed(origin(e.getProblemMark()), e.getProblem());
        } catch (YAMLException e) {
            throw malformed(file.getDescription(), e.getMessage());
        }
    }

    private static SchemaException malformed(String origin, @Nullable String reason) {
        return new SchemaException(
                origin,
                "This is not valid YAML: " + reason + ".",
                "Correct the syntax. A key or value that starts with * needs quotes.");
    }

    /** The whole of a file that holds one document. */
    Setting only() {
        if (documents.size() != 1) {
            throw new SchemaException(
                    file.getDescription(),
                    "The file holds " + documents.size() + " YAML documents.",
                    "Put exactly one schema in it.");
        }
        return read(documents.get(0));
    }

    /** The top-level entries whose key has a prefix, in the document that covers a line (counted from 0). */
    Map<String, Setting> entriesAround(int line, String prefix) {
        Map<String, Setting> entries = new LinkedHashMap<>();
        for (Node document : documents) {
            if (document instanceof MappingNode map
                    && map.getStartMark().getLine() <= line
                    && line <= map.getEndMark().getLine()) {
                for (NodeTuple tuple : map.getValue()) {
                    if (tuple.getKeyNode() instanceof ScalarNode key
                            && key.getValue().startsWith(prefix)) {
                        entries.put(key.getValue(), read(tuple.getValueNode()));
                    }
                }
            }
        }
        return entries;
    }

    private Setting read(Node node) {
        String origin = origin(node.getStartMark());
        if (node instanceof ScalarNode scalar) {
            return new Setting.Scalar(scalars.value(scalar, origin), scalar.getValue(), origin, scalar.isPlain());
        }
        if (!open.add(node)) {
            throw new SchemaException(
                    origin, "A YAML alias refers to itself.", "Write a recursive schema with a named reference.");
        }
        Setting setting = node instanceof SequenceNode list
                ? new Setting.Items(list.getValue().stream().map(this::read).toList(), origin)
                : group((MappingNode) node, origin);
        open.remove(node);
        return setting;
    }

    private Setting group(MappingNode map, String origin) {
        Map<String, Setting> entries = new LinkedHashMap<>();
        for (NodeTuple tuple : map.getValue()) {
            String at = origin(tuple.getKeyNode().getStartMark());
            if (!(tuple.getKeyNode() instanceof ScalarNode key)) {
                throw new SchemaException(at, "A key must be text.", "Put it in quotes.");
            }
            if (entries.put(key.getValue(), read(tuple.getValueNode())) != null) {
                throw new SchemaException(at, "The key '" + key.getValue() + "' is there twice.", "Keep one.");
            }
        }
        return new Setting.Group(entries, origin);
    }

    private String origin(@Nullable Mark mark) {
        return mark == null ? file.getDescription() : Setting.origin(file, mark.getLine() + 1);
    }

    private static final class Scalars extends SafeConstructor {

        Scalars() {
            super(new LoaderOptions());
        }

        @Nullable
        Object value(ScalarNode node, String origin) {
            if (node.getTag().equals(Tag.TIMESTAMP)) {
                return node.getValue();
            }
            try {
                Object value = constructObject(node);
                return value instanceof Double real && Double.isFinite(real) ? exact(node.getValue(), real) : value;
            } catch (YAMLException | NumberFormatException e) {
                throw malformed(origin, "'" + node.getValue() + "' can't be read as " + node.getTag());
            }
        }

        private static BigDecimal exact(String text, double real) {
            return text.contains(":") ? BigDecimal.valueOf(real) : new BigDecimal(text.replace("_", ""));
        }
    }
}
