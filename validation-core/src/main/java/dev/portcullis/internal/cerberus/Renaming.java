package dev.portcullis.internal.cerberus;

import dev.portcullis.internal.compose.KeyChange;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Changes the keys of a map before anything inside it is checked, so that a member meets the rules of its new name. A
 * renamed member takes the place of one that was sent under that name.
 *
 * @param named the changes for the keys that the schema names
 * @param others the changes for every other key
 * @param asSent whether errors name the old key, as a client needs; Cerberus itself names the new one
 * @param nullReplaces whether a renamed null takes the place of a member too
 */
record Renaming(Map<String, List<Rewrite>> named, List<Rewrite> others, boolean asSent, boolean nullReplaces)
        implements KeyChange {

    Renaming(Map<String, List<Rewrite>> named, List<Rewrite> others, boolean asSent) {
        this(named, others, asSent, true);
    }

    /** The rules {@code rename} and {@code rename_handler} of a map's fields, if any has one. */
    static Optional<Rewrite> of(Map<String, RuleSet> fields, @Nullable RuleSet unknown, TreeBuilder builder) {
        Callables callables = builder.callables;
        Map<String, List<Rewrite>> named = new HashMap<>();
        fields.forEach((name, rules) -> named.put(name, changes(rules, callables)));
        List<Rewrite> others = unknown == null ? List.of() : changes(unknown, callables);
        return others.isEmpty() && named.values().stream().allMatch(List::isEmpty)
                ? Optional.empty()
                : Optional.of(Rewrite.of(
                        "rename",
                        new Renaming(named, others, builder.compilation.naming().isSentByClient())));
    }

    private static List<Rewrite> changes(RuleSet rules, Callables callables) {
        List<Rewrite> changes = new ArrayList<>();
        Spec rename = rules.get("rename");
        if (rename != null) {
            String name = rename.name();
            changes.add(Rewrite.of("rename", (key, scope) -> name));
        }
        rules.each("rename_handler")
                .forEach(handler -> callables
                        .transforms(handler)
                        .forEach(change -> changes.add(SchemaPaths.mark(change, rules.placeOf("rename_handler")))));
        return changes;
    }

    @Override
    public KeyChange except(Set<String> keys) {
        Map<String, List<Rewrite>> rest = new HashMap<>(named);
        keys.forEach(key -> rest.put(key, List.of()));
        return new Renaming(rest, others, asSent, nullReplaces);
    }

    @Override
    public KeyChange keepingValuesOverNulls() {
        return new Renaming(named, others, asSent, false);
    }

    @Override
    public @Nullable Object apply(@Nullable Object map, Scope scope) {
        if (map == null || Kind.of(map) != Kind.MAP) {
            return map;
        }
        Map<@Nullable Object, @Nullable Object> moved = new LinkedHashMap<>();
        Draft renamed = null;
        for (Map.Entry<?, ?> member : Containers.members(map)) {
            Object key = member.getKey();
            Object changed = newKey(key, scope);
            if (Objects.equals(changed, key) || Values.unwrap(member.getValue()) == Values.ABSENT) {
                continue;
            }
            renamed = renamed == null ? Draft.of(map) : renamed;
            if (changed instanceof Rejected failure) {
                renamed.put(
                        key,
                        new Rejected(
                                failure.complaint().keyed("transform").aboutKey(), Values.unwrap(member.getValue())));
            } else {
                renamed.remove(key);
                if (!nullReplaces && Values.unwrap(member.getValue()) == null && has(map, changed)) {
                    continue;
                }
                if (asSent) {
                    renamed.sentAs(Containers.name(changed), Containers.name(key));
                }
                moved.put(
                        named.containsKey(Containers.name(changed)) ? Containers.name(changed) : changed,
                        member.getValue());
            }
        }
        if (renamed == null) {
            return map;
        }
        for (Map.Entry<@Nullable Object, @Nullable Object> member : moved.entrySet()) {
            // Keys such as 1 and "1" are one member to every path, so only one of them may stay.
            renamed.remove(Containers.name(member.getKey()));
            renamed.put(member.getKey(), member.getValue());
        }
        return renamed;
    }

    private static boolean has(Object map, @Nullable Object key) {
        return Containers.get(map, Containers.name(key)) != Values.ABSENT;
    }

    private @Nullable Object newKey(@Nullable Object key, Scope scope) {
        Object changed = key;
        for (Rewrite rewrite : named.getOrDefault(Containers.name(key), others)) {
            if (changed instanceof Rejected) {
                break;
            }
            changed = rewrite.change().apply(changed, scope);
            changed = Values.exists(changed)
                    ? changed
                    : new Rejected(Complaint.of("rename").keyed("transform").aboutKey(), key);
        }
        return changed;
    }
}
