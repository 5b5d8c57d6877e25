package dev.portcullis.sample.playground;

import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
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

/**
 * One reading of YAML. It builds values from the parser's nodes, so no tag ever names a class, and it counts what each
 * alias stands for against the limit on the text.
 */
final class YamlDocument {
    private static final Set<Tag> PLAIN_TAGS =
            Set.of(Tag.MAP, Tag.SEQ, Tag.STR, Tag.INT, Tag.FLOAT, Tag.BOOL, Tag.NULL, Tag.TIMESTAMP);
    private static final Set<String> TRUE = Set.of("true", "yes", "on");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(0|[1-9]\\d*+)(\\.\\d++)?([eE][-+]?\\d++)?");

    private final String input;
    private int room = Trial.LONGEST_TEXT;

    YamlDocument(String input) {
        this.input = input;
    }

    @Nullable
    Object read(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(Document.DEEPEST);
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        options.setTagInspector(tag -> true);
        try {
            Node root = new Yaml(options).compose(new StringReader(text));
            return root == null ? null : value(root, 0);
        } catch (MarkedYAMLException malformed) {
            throw malformed(place(malformed.getProblemMark()), malformed.getProblem());
        } catch (YAMLException refused) {
            String reason = String.valueOf(refused.getMessage());
            throw reason.startsWith("Nesting Depth") ? Document.tooDeep(input) : malformed("", reason);
        } catch (IllegalArgumentException badEscape) {
            throw malformed("", "an escape names no character");
        }
    }

    private @Nullable Object value(Node node, int depth) {
        if (!PLAIN_TAGS.contains(node.getTag())) {
            throw mistake(node, "The playground reads no YAML tags.", "Remove the tag, or put the text in quotes.");
        }
        if (node instanceof ScalarNode scalar) {
            return scalar(scalar);
        }
        if (depth == Document.DEEPEST) {
            throw Document.tooDeep(input);
        }
        spend(1);
        if (node instanceof MappingNode map) {
            return map(map, depth);
        }
        List<@Nullable Object> items = new ArrayList<>();
        ((SequenceNode) node).getValue().forEach(item -> items.add(value(item, depth + 1)));
        return items;
    }

    private Map<String, @Nullable Object> map(MappingNode node, int depth) {
        Map<String, @Nullable Object> own = new LinkedHashMap<>();
        Map<String, @Nullable Object> merged = new LinkedHashMap<>();
        for (NodeTuple entry : node.getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw mistake(entry.getKeyNode(), "A key must be text.", "Put it in quotes.");
            }
            spend(key.getValue().length());
            Object value = value(entry.getValueNode(), depth + 1);
            if (key.getTag().equals(Tag.MERGE)) {
                for (Object source : value instanceof List<?> several ? several : Collections.singletonList(value)) {
                    if (!(source instanceof Map<?, ?> entries)) {
                        throw mistake(key, "Only maps can be merged.", "Put an alias of a map after <<.");
                    }
                    entries.forEach((name, inherited) -> merged.putIfAbsent(name.toString(), inherited));
                }
            } else if (own.containsKey(key.getValue())) {
                throw mistake(key, "This key is there twice.", "Keep one.");
            } else {
                own.put(key.getValue(), value);
            }
        }
        merged.putAll(own);
        return merged;
    }

    /** Dates, and numbers in notations that JSON lacks, stay text. */
    private @Nullable Object scalar(ScalarNode node) {
        String text = node.getValue();
        Tag tag = node.getTag();
        spend(Math.max(1, text.length()));
        if (tag.equals(Tag.NULL)) {
            return null;
        }
        if (tag.equals(Tag.BOOL)) {
            return TRUE.contains(text.toLowerCase(Locale.ROOT));
        }
        if (!(tag.equals(Tag.INT) || tag.equals(Tag.FLOAT))
                || !DECIMAL.matcher(text).matches()) {
            return text;
        }
        try {
            return tag.equals(Tag.INT) ? new BigInteger(text) : new BigDecimal(text);
        } catch (NumberFormatException exponent) {
            throw Document.hugeNumber(input, place(node.getStartMark()));
        }
    }

    private void spend(int characters) {
        room -= characters;
        if (room < 0) {
            throw new Mistake(
                    input,
                    "",
                    "With its aliases written out, the " + input + " is longer than " + Trial.LONGEST_TEXT
                            + " characters.",
                    "Use fewer aliases.");
        }
    }

    private Mistake malformed(String location, String reason) {
        return new Mistake(
                input,
                location,
                "This is not valid YAML: " + reason + ".",
                "Check the indentation. A key or value that starts with * needs quotes.");
    }

    private Mistake mistake(Node node, String problem, String remedy) {
        return new Mistake(input, place(node.getStartMark()), problem, remedy);
    }

    private static String place(@Nullable Mark mark) {
        return mark == null ? "" : Document.place(mark.getLine() + 1, mark.getColumn() + 1);
    }
}
