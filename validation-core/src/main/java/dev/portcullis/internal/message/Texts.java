package dev.portcullis.internal.message;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Definition;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A schema's own labels and messages, ready to be looked up by path. */
public final class Texts {
    static final Texts NONE = new Texts(List.of(), List.of(), Map.of());

    private static final Pattern KEY = Pattern.compile("\\{[^{}\\s]++}");

    private final List<Text> labels;
    private final List<Text> messages;
    private final boolean indexed;
    private final Map<String, Set<String>> keys;

    /** A null path stands for every field. */
    private record Text(@Nullable PathPattern path, String code, String text) {
        int vagueness() {
            return path == null ? Integer.MAX_VALUE : path.wildcards();
        }
    }

    private Texts(List<Text> labels, List<Text> messages, Map<String, Set<String>> keys) {
        this.keys = keys;
        this.indexed = Stream.concat(labels.stream(), messages.stream())
                .flatMap(text -> Stream.ofNullable(text.path()))
                .flatMap(path -> path.segments().stream())
                .anyMatch(segment -> Containers.index(segment.name()) >= 0);
        this.labels =
                labels.stream().sorted(Comparator.comparingInt(Text::vagueness)).toList();
        this.messages = messages.stream()
                .sorted(Comparator.comparingInt(Text::vagueness))
                .toList();
    }

    /** Reads labels by path, and messages by {@code path.code} or {@code code}, refusing those that can never apply. */
    public static Texts of(
            Map<String, String> labels, Map<String, String> messages, Node tree, Compilation compilation) {
        tree.nodes()
                .flatMap(node -> node.constraints().stream())
                .map(Constraint::complaint)
                .forEach(Texts::verifyOwnMessages);
        if (labels.isEmpty()
                && messages.isEmpty()
                && tree.nodes().noneMatch(node -> node.notes().message() != null)) {
            return NONE;
        }
        Naming naming = compilation.naming();
        List<Complaint> complaints = tree.nodes()
                .flatMap(node -> node.constraints().stream())
                .map(Constraint::complaint)
                .toList();
        Set<String> params =
                complaints.stream().flatMap(c -> c.params().keySet().stream()).collect(Collectors.toSet());
        verifyFieldMessages(tree, PathPattern.ROOT, params, Collections.newSetFromMap(new IdentityHashMap<>()));
        List<Text> named = new ArrayList<>();
        labels.forEach(
                (path, label) -> named.add(new Text(naming.field(PathPattern.parse(path), List.of()), "", label)));
        List<Text> worded = new ArrayList<>();
        messages.forEach((key, message) -> {
            int dot = key.lastIndexOf('.');
            String written = key.substring(dot + 1);
            // A custom rule's params are known only where it is used, and a method's messages serve several trees.
            if (!compilation.settings().catalogue().isCustom(written)
                    || complaints.stream()
                            .anyMatch(complaint -> complaint.code().equals(written))) {
                Placeholders.verify("messages." + key, message, params);
            }
            PathPattern path = dot < 0 ? null : naming.field(PathPattern.parse(key.substring(0, dot)), List.of());
            worded.add(new Text(path, code(key, written, complaints, compilation), message));
        });
        Map<String, Set<String>> keys = new HashMap<>();
        Stream.of(
                        labels.values().stream(),
                        messages.values().stream(),
                        tree.nodes()
                                .flatMap(node -> Stream.ofNullable(node.notes().message())))
                .flatMap(Function.identity())
                .flatMap(text -> Stream.ofNullable(keyIn(text)))
                .forEach(key -> keys.put(key, params));
        return new Texts(named, worded, keys);
    }

    /** Takes labels and messages that have been verified elsewhere, with their paths starting at {@code base}. */
    public static Texts asWritten(PathPattern base, Map<String, String> labels, Map<String, String> messages) {
        List<Text> named = new ArrayList<>();
        labels.forEach((path, label) -> named.add(new Text(base.plus(PathPattern.parse(path)), "", label)));
        List<Text> worded = new ArrayList<>();
        messages.forEach((key, message) -> {
            int dot = key.lastIndexOf('.');
            PathPattern path = dot < 0 ? null : base.plus(PathPattern.parse(key.substring(0, dot)));
            worded.add(new Text(path, key.substring(dot + 1), message));
        });
        return new Texts(named, worded, Map.of());
    }

    /** The key that a text such as {@code {user.name.missing}} refers to, or null for any other text. */
    static @Nullable String keyIn(String text) {
        return text.startsWith("{") && KEY.matcher(text).matches() ? text.substring(1, text.length() - 1) : null;
    }

    /** The keys that the schema's texts refer to, each with the params of the schema's rules. */
    public Map<String, Set<String>> keys() {
        return keys;
    }

    private static void verifyFieldMessages(Node node, PathPattern path, Set<String> params, Set<Node> seen) {
        if (!seen.add(node)) {
            return;
        }
        if (node.notes().message() != null) {
            Placeholders.verify(path.toString(), node.notes().message(), params);
        }
        for (Clause clause : node.clauses()) {
            if (clause instanceof Clause.Fields fields) {
                fields.named()
                        .forEach((name, field) ->
                                verifyFieldMessages(field, path.plus(PathPattern.Segment.named(name)), params, seen));
            }
            PathPattern below = clause instanceof Clause.Each ? path.plus(PathPattern.Segment.ANY) : path;
            clause.nodes().forEach(inner -> verifyFieldMessages(inner, below, params, seen));
        }
    }

    private static void verifyOwnMessages(Complaint complaint) {
        Function<Locale, @Nullable String> template = complaint.template();
        if (template != null) {
            Bundle.languages().stream()
                    .map(Locale::forLanguageTag)
                    .map(template)
                    .filter(Objects::nonNull)
                    .distinct()
                    .forEach(text -> Placeholders.verify(
                            complaint.code(), text, complaint.params().keySet()));
        }
    }

    private static String code(String key, String written, List<Complaint> complaints, Compilation compilation) {
        Catalogue catalogue = compilation.settings().catalogue();
        Definition rule = catalogue.find(written);
        if (rule != null) {
            return rule.name();
        }
        if (!written.equals("limit")
                && complaints.stream().noneMatch(complaint -> complaint.code().equals(written))) {
            throw new SchemaException(
                    "messages." + key,
                    "A message's key ends with a rule's name, and there is no rule \"" + written + "\".",
                    Spelling.didYouMean(written, catalogue.names(), "Write <path>.<rule> or <rule>."));
        }
        return written;
    }

    /** Whether a label or message is for one index of a list. */
    boolean singlesOutItems() {
        return indexed;
    }

    @Nullable
    String label(Path path) {
        return find(labels, path, "");
    }

    @Nullable
    String message(Path path, String code) {
        return find(messages, path, code);
    }

    private static @Nullable String find(List<Text> texts, Path path, String code) {
        for (int i = 0; i < texts.size(); i++) {
            Text text = texts.get(i);
            if (text.code().equals(code) && (text.path() == null || text.path().matches(path))) {
                return text.text();
            }
        }
        return null;
    }
}
