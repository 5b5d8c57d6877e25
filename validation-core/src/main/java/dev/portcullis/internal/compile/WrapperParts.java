package dev.portcullis.internal.compile;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.annotations.TypeTreeBuilder;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Shape;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.data.Wrapper;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The places at which a schema without a type may name a wrapper's own parts, as {@code payload.name} does for a Message.
 * A wrapper usually stands for its content, so one that is found at such a place is shown as an object of its parts.
 */
public final class WrapperParts {
    public static final WrapperParts NONE = new WrapperParts();

    /** Only a schema with one of these names costs a walk of the input. */
    private static final Set<String> TELLING_NAMES = Stream.of(
                    Wrapper.MESSAGE, Wrapper.HTTP_ENTITY, Wrapper.JSON_NULLABLE)
            .filter(Wrapper::isAvailable)
            .flatMap(wrapper -> wrapper.isEnvelope()
                    ? Stream.of(wrapper.property(), "headers", "statusCode")
                    : Stream.of(wrapper.property()))
            .collect(Collectors.toUnmodifiableSet());

    /** The way to the places in a member or item; a null name stands for all of them. */
    private record Step(@Nullable String name, WrapperParts next) {}

    private final Set<String> named = new HashSet<>();
    private final Set<Step> steps = new LinkedHashSet<>();

    private WrapperParts() {}

    public static WrapperParts of(Node tree) {
        if (TELLING_NAMES.isEmpty()) {
            return NONE;
        }
        Map<Node, WrapperParts> built = new IdentityHashMap<>();
        Set<Node> leading = Node.leadingTo(
                List.of(tree), node -> tellingNames(node).findAny().isPresent());
        return of(tree, leading, built);
    }

    /** The same for the whole input of a schema, whose rules may also refer to a part, as {@code same:m.payload} does. */
    static WrapperParts ofInput(Node tree) {
        List<Ref> referred = tree.nodes()
                .flatMap(Node::references)
                .map(FieldRef::text)
                .filter(text -> TELLING_NAMES.stream().anyMatch(text::contains))
                .distinct()
                .map(text -> Ref.to(along(Arrays.asList(text.split("\\.", -1)))))
                .toList();
        if (referred.isEmpty() || tree.nodes().anyMatch(TypeTreeBuilder::describesClass)) {
            return of(tree);
        }
        return of(Node.ANYTHING.withClauses(
                Stream.concat(Stream.of(Ref.to(tree)), referred.stream()).toList()));
    }

    /** A tree that names one path. */
    private static Node along(List<String> path) {
        if (path.isEmpty()) {
            return Node.ANYTHING;
        }
        Node rest = along(path.subList(1, path.size()));
        return Node.of(
                path.get(0).equals("*")
                        ? new Clause.Each(rest, true, true, 0)
                        : Clause.Fields.of(Map.of(path.get(0), rest), UnknownFields.ALLOW));
    }

    private static Stream<String> tellingNames(Node node) {
        return node.clauses().stream()
                .flatMap(clause ->
                        clause instanceof Clause.Fields fields ? fields.named().keySet().stream() : Stream.of())
                .filter(TELLING_NAMES::contains);
    }

    private static WrapperParts of(Node node, Set<Node> leading, Map<Node, WrapperParts> built) {
        // A node that is met within itself gives NONE, so the walk ends on any data.
        if (!leading.contains(node) || TypeTreeBuilder.describesClass(node) || built.putIfAbsent(node, NONE) != null) {
            return built.getOrDefault(node, NONE);
        }
        WrapperParts parts = new WrapperParts();
        tellingNames(node).forEach(parts.named::add);
        for (Clause clause : node.clauses()) {
            if (clause instanceof Ref || clause instanceof Clause.Choice || clause instanceof Clause.When) {
                for (Node same : clause.nodes()) {
                    WrapperParts more = of(same, leading, built);
                    parts.named.addAll(more.named);
                    parts.steps.addAll(more.steps);
                }
            } else if (clause instanceof Clause.Fields fields
                    && fields.patterns().isEmpty()
                    && fields.others() == null) {
                fields.named().forEach((name, member) -> parts.add(name, of(member, leading, built)));
            } else {
                clause.nodes().forEach(inside -> parts.add(null, of(inside, leading, built)));
            }
        }
        built.put(node, parts);
        return parts;
    }

    private void add(@Nullable String name, WrapperParts next) {
        if (!next.isEmpty()) {
            steps.add(new Step(name, next));
        }
    }

    private boolean isEmpty() {
        return named.isEmpty() && steps.isEmpty();
    }

    /** The input as the rules are to see it. Only the containers around a wrapper that is shown whole are copied. */
    public @Nullable Object show(@Nullable Object input) {
        if (input == null || input instanceof JsonNode || isEmpty()) {
            return input;
        }
        Object content = namesPartOf(input) ? Draft.of(input) : Values.unwrap(input);
        Object shown = content;
        for (Step step : steps) {
            shown = step.name == null ? step.next.showEach(shown) : step.next.showMember(shown, step.name);
        }
        return shown == content && !(content instanceof Draft) ? input : shown;
    }

    /** An envelope's own names come first. That of a JsonNullable counts only where its content can't have it. */
    private boolean namesPartOf(Object value) {
        Wrapper wrapper = named.isEmpty() || value instanceof Map ? null : Wrapper.of(value.getClass());
        if (wrapper == null) {
            return false;
        }
        if (wrapper.isEnvelope()) {
            return Shape.of(value.getClass()).names().stream().anyMatch(named::contains);
        }
        Object content = Values.unwrap(value);
        boolean hasSuchField = content instanceof Map
                || content instanceof JsonNode
                || (content != null
                        && Containers.isObject(content)
                        && Shape.of(content.getClass()).getter(wrapper.property()) != null);
        return named.contains(wrapper.property()) && content != Values.ABSENT && !hasSuchField;
    }

    private @Nullable Object showMember(@Nullable Object holder, String name) {
        Object member = Containers.getWrapped(holder, name);
        Object shown = show(member);
        if (shown == member) {
            return holder;
        }
        if (holder instanceof Collection || holder instanceof Object[]) {
            List<@Nullable Object> copy = new ArrayList<>(Containers.items(holder));
            copy.set(Containers.index(name), shown);
            return copy;
        }
        Draft copy = Draft.of(holder);
        copy.set(name, shown);
        return copy;
    }

    private @Nullable Object showEach(@Nullable Object holder) {
        if (holder instanceof Collection || holder instanceof Object[]) {
            List<?> items = Containers.items(holder);
            List<@Nullable Object> copy = null;
            for (int i = 0; i < items.size(); i++) {
                Object item = items.get(i);
                Object shown = show(item);
                if (shown != item) {
                    copy = copy == null ? new ArrayList<>(items) : copy;
                    copy.set(i, shown);
                }
            }
            return copy == null ? holder : copy;
        }
        Collection<?> keys = holder instanceof Map<?, ?> map
                ? map.keySet()
                : holder != null && Containers.isObject(holder)
                        ? Shape.of(holder.getClass()).names()
                        : List.of();
        Draft copy = null;
        for (Object key : keys) {
            String name = Containers.name(key);
            Object member = holder instanceof Map<?, ?> map ? map.get(key) : Containers.getWrapped(holder, name);
            Object shown = show(member);
            if (shown != member) {
                copy = copy == null ? Draft.of(holder) : copy;
                copy.set(name, shown);
            }
        }
        return copy == null ? holder : copy;
    }
}
