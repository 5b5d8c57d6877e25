package dev.portcullis.internal.syntax;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.FieldRules;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.PathDoubts;
import dev.portcullis.internal.rules.Place;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds the tree for a list of paths with their rules. */
public final class PathTree {
    private final Map<PathPattern.Segment, PathTree> children = new LinkedHashMap<>();
    private final List<Call> calls = new ArrayList<>();
    private final Set<String> confirmations = new LinkedHashSet<>();
    private final PathPattern path;
    private String location = "";
    private int order = -1;

    private PathTree(PathPattern path) {
        this.path = path;
    }

    public static Node build(List<Declaration> declarations, Compilation compilation) {
        PathTree root = new PathTree(PathPattern.ROOT);
        for (int i = 0; i < declarations.size(); i++) {
            Declaration declaration = declarations.get(i);
            PathDoubts.ofText(declaration.written(), declaration.written());
            if (compilation.naming().passesOver(declaration.path(), declaration.rules())) {
                continue;
            }
            String location = declaration.path().toString();
            List<Call> calls = RuleReader.read(declaration.rules(), compilation.settings(), location);
            PathTree field = root.descend(compilation.naming().field(declaration.path(), calls));
            PathDoubts.ofNames(
                    declaration.path(), new Naming.Target(field.path, false), compilation.naming(), location);
            field.calls.addAll(calls);
            field.location = location;
            field.order = field.order < 0 ? i : field.order;
            root.declareConfirmations(field, calls);
        }
        Set<PathPattern> declared = declarations.stream().map(Declaration::path).collect(Collectors.toSet());
        return root.node(compilation, declared, root).toBuilder().root().build();
    }

    private PathTree descend(PathPattern target) {
        PathTree tree = this;
        for (PathPattern.Segment segment : target.segments()) {
            PathPattern below = tree.path.plus(segment);
            tree = tree.children.computeIfAbsent(segment, key -> new PathTree(below));
        }
        return tree;
    }

    /** A confirmation needs no rules of its own to be a known field. */
    private void declareConfirmations(PathTree field, List<Call> rules) {
        for (Call call : rules) {
            if (!call.has(Trait.CONFIRMATION) || field.path.size() == 0) {
                continue;
            }
            PathTree parent = descend(new PathPattern(field.path.segments().subList(0, field.path.size() - 1)));
            List<PathPattern.Segment> named = call.arguments().isEmpty()
                    ? List.of()
                    : PathPattern.parse(call.arguments().get(0)).segments();
            if (named.isEmpty()) {
                parent.confirmations.addAll(FieldRules.confirmations(field.path));
            } else if (named.size() == field.path.size()) {
                parent.confirmations.add(named.get(named.size() - 1).name());
            }
        }
    }

    /** The rules declared for a path, under its own names or under wildcards. */
    private List<Call> rulesAt(PathPattern target) {
        List<PathTree> level = List.of(this);
        for (PathPattern.Segment segment : target.segments()) {
            level = level.stream()
                    .flatMap(tree -> Stream.of(segment, PathPattern.Segment.ANY)
                            .distinct()
                            .map(tree.children::get))
                    .filter(Objects::nonNull)
                    .toList();
        }
        return level.stream().flatMap(tree -> tree.calls.stream()).toList();
    }

    /** A field's rules, after the type that a wildcard gives it, as {@code point.*=numeric} does for {@code point.0}. */
    private List<Call> framedCalls(PathTree root) {
        Stream<Call> frame = root.rulesAt(path).stream()
                .filter(call -> !calls.isEmpty() && call.has(Trait.INHERITED) && !calls.contains(call));
        return Stream.concat(frame, calls.stream()).toList();
    }

    /** A value that moves to a declared field meets that field's rules too, and stands in for it. */
    private static void joinRenamed(Map<String, Node> named) {
        Map<String, Node> own = new LinkedHashMap<>(named);
        Node present = Node.of(Constraint.of("present", value -> value != Values.ABSENT)
                .at(Stage.PRESENCE)
                .exports(Map.of()));
        own.forEach((name, node) -> {
            String newName = node.outputName();
            Node target = own.get(newName);
            if (target != null && target.outputName() == null) {
                Condition sent = new Condition.Other(FieldRef.sibling(name), value -> value != Values.ABSENT, Map.of());
                named.put(
                        name,
                        node.toBuilder()
                                .add(new Clause.When(present, target, Node.ANYTHING))
                                .build());
                named.computeIfPresent(
                        newName,
                        (key, field) -> field.toBuilder().optional(sent).build());
            }
        });
    }

    private Node node(Compilation compilation, Set<PathPattern> declared, PathTree root) {
        boolean parent = path.size() > 0 && children.keySet().stream().anyMatch(segment -> !segment.wildcard());

        List<TypedPosition> types = compilation.naming().typesAt(new Naming.Target(path, false));
        Node.Builder node =
                compilation
                        .node(new Place(location, path, declared, root::rulesAt, types, parent), framedCalls(root))
                        .toBuilder()
                        .order(order);
        Map<String, Node> named = new LinkedHashMap<>();
        children.forEach((segment, child) -> {
            if (!segment.wildcard()) {
                named.put(segment.name(), child.node(compilation, declared, root));
            }
        });
        joinRenamed(named);
        confirmations.forEach(name -> named.putIfAbsent(name, Node.ANYTHING));
        if (!named.isEmpty()) {
            node.add(new Clause.Fields(named, List.of(), UnknownFields.ALLOW, null, true));
        }
        PathTree each = children.get(PathPattern.Segment.ANY);
        if (each != null) {
            node.add(Clause.Each.wildcard(each.node(compilation, declared, root)));
        }
        return node.build();
    }
}
