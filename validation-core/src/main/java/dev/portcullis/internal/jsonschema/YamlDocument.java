package dev.portcullis.internal.jsonschema;

import dev.portcullis.SchemaException;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads a YAML file as maps, lists and scalars. It is the only class here that needs SnakeYAML. */
final class YamlDocument {
    /** An alias shares its anchor's value. {@link Document} then limits how far they expand. */
    private final Map<Node, Object> collections = new IdentityHashMap<>();

    private final Set<Node> open = Collections.newSetFromMap(new IdentityHashMap<>());
    private final String uri;

    private YamlDocument(String uri) {
        this.uri = uri;
    }

    static Object parse(byte[] text, String uri) {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        options.setCodePointLimit(Integer.MAX_VALUE);
        options.setNestingDepthLimit(Document.DEEPEST);
        YamlDocument document = new YamlDocument(uri);
        try {
            Node root = new Yaml(options).compose(new UnicodeReader(new ByteArrayInputStream(text)));
            Object content = root == null ? null : document.read(root);
            if (content == null) {
                throw new SchemaException(uri, "The document is empty.", "Put a schema in it.");
            }
            return content;
        } catch (YAMLException wrong) {
            throw document.malformed(wrong instanceof MarkedYAMLException marked ? marked.getProblemMark() : null);
        }
    }

    /** The parser's own message quotes the file, which need not be a schema at all. */
    private SchemaException malformed(@Nullable Mark at) {
        String where = at == null ? "" : " at line " + (at.getLine() + 1) + ", column " + (at.getColumn() + 1);
        return new SchemaException(
                uri, "The document is not valid YAML" + where + ".", "Correct its syntax, and write each key once.");
    }

    private @Nullable Object read(Node node) {
        if (node instanceof ScalarNode scalar) {
            return scalar.isPlain() && !scalar.getTag().equals(Tag.STR)
                    ? YamlScalars.value(scalar.getValue())
                    : scalar.getValue();
        }
        Object shared = collections.get(node);
        if (shared != null) {
            return shared;
        }
        if (node instanceof SequenceNode sequence) {
            List<@Nullable Object> items = new ArrayList<>();
            collections.put(node, items);
            sequence.getValue().forEach(item -> items.add(read(item)));
            return items;
        }
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        collections.put(node, members);
        open.add(node);
        List<Node> merged = new ArrayList<>();
        for (NodeTuple member : ((MappingNode) node).getValue()) {
            Node value = member.getValueNode();
            if (member.getKeyNode().getTag().equals(Tag.MERGE)) {
                merged.addAll(value instanceof SequenceNode several ? several.getValue() : List.of(value));
            } else if (member.getKeyNode() instanceof ScalarNode key && !members.containsKey(key.getValue())) {
                members.put(key.getValue(), read(value));
            } else {
                throw malformed(member.getKeyNode().getStartMark());
            }
        }
        merged.forEach(other -> merge(other, members));
        open.remove(node);
        return members;
    }

    /** SnakeYAML's own merging loses keys, or never ends, when a map is merged into a part of itself. */
    private void merge(Node other, Map<String, @Nullable Object> members) {
        if (open.contains(other)) {
            throw new SchemaException(uri, "A YAML alias refers to itself.", "Write a recursive schema with $ref.");
        }
        if (!(read(other) instanceof Map<?, ?> map)) {
            throw malformed(other.getStartMark());
        }
        map.forEach((key, value) -> {
            if (!members.containsKey((String) key)) {
                members.put((String) key, value);
            }
        });
    }
}
