package dev.portcullis.internal.body;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Interpreted;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Names;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.input.RulePaths;
import dev.portcullis.internal.tree.Node;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries back into a prepared body whatever the mapper made of its normalized form, so that the rules judge what was
 * bound. It copies only the containers in which something differs.
 */
final class BoundValues {
    private final MemoryEstimate memory;

    BoundValues(MemoryEstimate memory) {
        this.memory = memory;
    }

    /** {@code nodes} are those that hold for the value, and are needed only if some of them rename. */
    @Nullable
    Object merge(@Nullable Object prepared, @Nullable Object normalized, @Nullable Object bound, List<Node> nodes) {
        Object before = Values.unwrap(prepared);
        Object given = Values.unwrap(normalized);
        Object made = Values.unwrap(bound);
        if (before instanceof Rejected || given == made) {
            return prepared;
        }
        Object merged;
        if (given instanceof Map<?, ?> members
                && made instanceof Members result
                && (before instanceof Map || before instanceof List)) {
            merged = members(before, members, result, nodes);
        } else if (before instanceof List<?> items
                && given instanceof List<?> kept
                && made instanceof Items result
                && kept.size() == result.size()) {
            merged = items(items, kept, result, nodes);
        } else if (Objects.equals(given, made)) {
            return prepared;
        } else {
            // The survey did not know this value's type, so only now does it turn out to be of another kind.
            boolean otherKind = before == given
                    && Values.exists(before)
                    && Kind.of(before) != Kind.of(made)
                    && !(made instanceof Interpreted);
            merged = otherKind ? new Converted(before, made, true) : bound;
        }
        if (merged == before) {
            return prepared;
        }
        memory.addCopy(merged == bound ? null : merged);
        return prepared instanceof Converted converted && converted.changedKind()
                ? new Converted(converted.sent(), Values.unwrap(merged), true)
                : merged;
    }

    private Object members(Object prepared, Map<?, ?> normalized, Members bound, List<Node> nodes) {
        Map<String, @Nullable Object> changes = new LinkedHashMap<>(0);
        bound.forEach((name, made) -> {
            String source = nodes.isEmpty()
                    ? name
                    : InputPaths.source(nodes, prepared, name).toString();
            Object before = held(prepared, source);
            // A JSON Schema's default is added to the normalized data alone, and is not judged.
            if (before != Values.ABSENT || !normalized.containsKey(name)) {
                Object after = merge(before, held(normalized, name), made, below(nodes, source));
                if (after != before) {
                    memory.addWorking(MemoryEstimate.HASH_ENTRY);
                    changes.put(source, after);
                }
            }
        });
        // The changes are dropped once the copy has been made.
        memory.addWorking((long) -MemoryEstimate.HASH_ENTRY * changes.size());
        normalized.forEach((name, given) -> {
            if (given != Values.OMITTED && !bound.containsKey(name)) {
                changes.put(String.valueOf(name), Values.ABSENT);
            }
        });
        if (prepared instanceof List<?> items) {
            Items copy = copyOf(items);
            changes.forEach((index, value) -> {
                if (Containers.item(items, Containers.index(index)) != Values.ABSENT) {
                    copy.set(Containers.index(index), value);
                }
            });
            return changes.isEmpty() ? prepared : copy;
        }
        Map<String, String> subtypes = Draft.origin(prepared) instanceof Members origin
                ? origin.names().subtypes()
                : Map.of();
        return changes.isEmpty() && subtypes.equals(bound.names().subtypes())
                ? prepared
                : changed((Map<?, ?>) prepared, changes, bound.names().subtypes());
    }

    private static Object changed(
            Map<?, ?> prepared, Map<String, @Nullable Object> changes, Map<String, String> subtypes) {
        if (prepared instanceof Members members
                && members.isNarrow()
                && members.names().subtypes().equals(subtypes)) {
            Members copy = members;
            for (Map.Entry<String, @Nullable Object> change : changes.entrySet()) {
                copy = copy.with(change.getKey(), change.getValue());
            }
            return copy;
        }
        Draft draft = Draft.of(prepared);
        changes.forEach(draft::set);
        Map<String, String> before =
                Draft.origin(draft) instanceof Members origin ? origin.names().subtypes() : Map.of();
        if (before.equals(subtypes)) {
            return draft;
        }
        String[] names = draft.keySet().stream().map(Containers::name).toArray(String[]::new);
        return new Members(
                Names.ofOneBody(names, names, subtypes), draft.values().toArray());
    }

    private Object items(List<?> prepared, List<?> normalized, Items bound, List<Node> nodes) {
        Items copy = null;
        for (int i = 0; i < bound.size(); i++) {
            int source = InputPaths.source(normalized, i);
            if (source >= prepared.size()) {
                continue;
            }
            Object before = prepared.get(source);
            Object after = merge(before, normalized.get(i), bound.get(i), below(nodes, String.valueOf(source)));
            if (after != before) {
                copy = copy == null ? copyOf(prepared) : copy;
                copy.set(source, after);
            }
        }
        return copy == null ? prepared : copy;
    }

    private static Items copyOf(List<?> items) {
        Items copy = new Items(items.size());
        copy.addAll(items);
        return copy;
    }

    private static List<Node> below(List<Node> nodes, String name) {
        return nodes.isEmpty() ? nodes : RulePaths.at(nodes, List.of(name));
    }

    /** A member or item as it is held, with what was sent for it. */
    private static @Nullable Object held(Object container, String name) {
        if (container instanceof Map<?, ?> members) {
            return members.containsKey(name) ? members.get(name) : Values.ABSENT;
        }
        return Containers.get(container, name);
    }

    /** The first place at which one value has a member or item that the other lacks, or null if there is none. */
    static @Nullable Path firstDifference(@Nullable Object one, @Nullable Object other) {
        Object mine = Values.unwrap(one);
        Object theirs = Values.unwrap(other);
        if (mine == theirs || mine instanceof Rejected || theirs instanceof Rejected) {
            return null;
        }
        if (isThere(mine) != isThere(theirs)) {
            return Path.ROOT;
        }
        Stream<Object> segments = Stream.of();
        if (mine instanceof Map<?, ?> first && theirs instanceof Map<?, ?> second) {
            segments = Stream.concat(
                            first.keySet().stream(), second.keySet().stream().filter(key -> !first.containsKey(key)))
                    .map(Containers::name);
        } else if (mine instanceof List<?> first && theirs instanceof List<?> second) {
            segments = IntStream.range(0, Math.max(first.size(), second.size())).mapToObj(index -> index);
        }
        for (Iterator<Object> each = segments.iterator(); each.hasNext(); ) {
            Object segment = each.next();
            Path below = firstDifference(
                    Containers.get(mine, segment.toString()), Containers.get(theirs, segment.toString()));
            if (below != null) {
                return new Path(List.of(segment)).plus(below);
            }
        }
        return null;
    }

    private static boolean isThere(@Nullable Object value) {
        return value != Values.ABSENT && value != Values.OMITTED;
    }
}
