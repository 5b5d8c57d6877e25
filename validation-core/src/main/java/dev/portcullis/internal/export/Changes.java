package dev.portcullis.internal.export;

import dev.portcullis.internal.compose.Filling;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The transforms and defaults that may reach one value. Rules judge the value after them, and the exported schema
 * judges it before, so it keeps only the keywords that they cannot affect.
 */
final class Changes {
    private static final Set<String> ON_COUNTS = Set.of("required", "minProperties", "maxProperties", "propertyNames");

    /** The nodes of the whole tree that have a rewrite in or below them. */
    private final Set<Node> preparing;
    /** Those of them that apply to this value. */
    private final Set<Node> nodes;
    /** Whether a value around this one may be replaced by anything. */
    private final boolean replaced;

    private Changes(Set<Node> preparing, Set<Node> nodes, boolean replaced) {
        this.preparing = preparing;
        this.nodes = nodes;
        this.replaced = replaced;
    }

    /** No changes, for describing the data as it should be once they are made. */
    static Changes none() {
        return new Changes(identitySet(), identitySet(), false);
    }

    static Changes in(Node tree) {
        List<Node> all = tree.nodes().toList();
        Set<Node> preparing = identitySet();
        all.stream().filter(node -> !node.rewrites().isEmpty()).forEach(preparing::add);
        for (int size = 0; size < preparing.size(); ) {
            size = preparing.size();
            for (int i = all.size() - 1; i >= 0; i--) {
                if (all.get(i).clauses().stream()
                        .flatMap(clause -> clause.nodes().stream())
                        .anyMatch(preparing::contains)) {
                    preparing.add(all.get(i));
                }
            }
        }
        return new Changes(preparing, identitySet(), false);
    }

    private static Set<Node> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>());
    }

    /** These changes and those of one more node for the same value. */
    Changes with(Node node) {
        if (!preparing.contains(node) || nodes.contains(node)) {
            return this;
        }
        Set<Node> more = identitySet();
        more.addAll(nodes);
        collect(node, more);
        return new Changes(preparing, more, replaced);
    }

    private void collect(Node node, Set<Node> into) {
        if (!preparing.contains(node) || !into.add(node)) {
            return;
        }
        for (Clause clause : node.clauses()) {
            clause.variants().forEach(other -> collect(other, into));
        }
    }

    /** The changes to the member or item with this name, or with null to any. */
    Changes inside(@Nullable String name) {
        Set<Node> inner = identitySet();
        for (Clause clause : clauses().toList()) {
            if (clause instanceof Clause.Fields fields && name != null) {
                Stream.ofNullable(fields.named().getOrDefault(name, fields.others()))
                        .forEach(node -> collect(node, inner));
                fields.patterns().forEach(entry -> collect(entry.node(), inner));
            } else if (clause instanceof Clause.Fields
                    || clause instanceof Clause.Each
                    || clause instanceof Clause.Positions) {
                clause.nodes().forEach(node -> collect(node, inner));
            }
        }
        return new Changes(preparing, inner, isOpaque() || (name == null && purges()));
    }

    private Stream<Clause> clauses() {
        return nodes.stream().flatMap(node -> node.clauses().stream());
    }

    private Stream<Rewrite> own() {
        return nodes.stream().flatMap(node -> node.rewrites().stream());
    }

    /** Whether the value that the rules see may be anything at all. */
    boolean isOpaque() {
        return replaced
                || own().anyMatch(rewrite -> !rewrite.isDefault()
                        && rewrite.role() != Rewrite.Role.TEXT_TRANSFORM
                        && !rewrite.isCleanup()
                        && rewrite.role() != Rewrite.Role.PURGE);
    }

    boolean readsBlankAsNull() {
        return own().anyMatch(rewrite -> rewrite.role() == Rewrite.Role.BLANK_AS_NULL);
    }

    /** Whether the members that no rule names are gone before the rules see the value. */
    boolean purges() {
        return own().anyMatch(rewrite -> rewrite.role() == Rewrite.Role.PURGE);
    }

    /** Whether the value may be there for the rules though it was not sent. */
    boolean maySupply() {
        return replaced || !defaults().isEmpty();
    }

    List<Rewrite> defaults() {
        return own().filter(Supplied::supplies).toList();
    }

    boolean readsNullAsAbsent() {
        return own().anyMatch(Filling::readsNullAsAbsent);
    }

    /** Whether a default at the end of a dotted path may bring an absent value about. */
    boolean mayCreate() {
        return fills(true, identitySet());
    }

    /** Whether the rules may see members that were not sent. */
    boolean addsMembers() {
        return fills(false, identitySet());
    }

    /** The changes to the keys of this value. */
    Changes ofKeys() {
        return new Changes(preparing, identitySet(), isOpaque() || purges());
    }

    private boolean fills(boolean onlyByPath, Set<Node> seen) {
        if (!seen.addAll(nodes)) {
            return false;
        }
        return clauses()
                .flatMap(clause -> clause instanceof Clause.Fields fields && (fields.byPath() || !onlyByPath)
                        ? fields.named().keySet().stream()
                        : Stream.of())
                .map(this::inside)
                .anyMatch(member -> member.maySupply() || member.fills(true, seen));
    }

    /** The keywords that give the same verdict before and after. */
    Fragment unaffected(Fragment schema) {
        if (schema.isFalse() || (nodes.isEmpty() && !replaced)) {
            return replaced ? Fragment.TRUE : schema;
        }
        if (isOpaque()) {
            return Fragment.TRUE;
        }
        boolean text = own().anyMatch(rewrite -> rewrite.isCleanup() || rewrite.role() == Rewrite.Role.TEXT_TRANSFORM);
        boolean deep = purges() || !inside(null).nodes.isEmpty();
        boolean counts = purges() || addsMembers() || inside(null).readsNullAsAbsent();
        boolean longer = clauses().anyMatch(Clause.Positions.class::isInstance) || counts;
        return schema.keeping(keyword -> switch (keyword) {
            case "type", "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf" -> true;
            case "pattern" -> !text || "\\S".equals(schema.get(keyword));
            case "minLength", "maxLength", "format" -> !text;
            case "minItems", "maxItems" -> !longer;
            default -> ON_COUNTS.contains(keyword) ? !counts : !text && !deep;
        });
    }

    /** Whether a test of the value at a path gives the same verdict before and after. */
    boolean leave(List<String> path, Fragment test) {
        if (own().anyMatch(Rewrite::isCleanup)) {
            // It also reaches the values that no node is about.
            return false;
        }
        Changes changes = this;
        for (String name : path) {
            if (changes.maySupply() || changes.purges()) {
                return false;
            }
            changes = changes.inside(name);
        }
        return !changes.maySupply()
                && !changes.readsNullAsAbsent()
                && !changes.mayCreate()
                && changes.unaffected(test).equals(test);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Changes changes
                && replaced == changes.replaced
                && nodes.size() == changes.nodes.size()
                && nodes.containsAll(changes.nodes);
    }

    @Override
    public int hashCode() {
        return nodes.stream().mapToInt(System::identityHashCode).sum();
    }
}
