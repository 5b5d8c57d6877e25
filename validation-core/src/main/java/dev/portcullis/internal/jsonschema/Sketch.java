package dev.portcullis.internal.jsonschema;

import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Notes;
import dev.portcullis.internal.tree.Ref;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects what the keywords of one schema say, and makes its node. */
final class Sketch {
    private final List<Clause> clauses = new ArrayList<>();
    private final Set<Clause> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private Condition nullable = Condition.never();
    private Notes own = Notes.NONE;
    private Notes included = Notes.NONE;
    private @Nullable Object fallback = Values.ABSENT;

    void add(Clause clause) {
        if (seen.add(clause)) {
            clauses.add(clause);
        }
    }

    void note(String keyword, Object value) {
        own = own.with(keyword, value);
    }

    /** Lets null pass, whatever the clauses say. */
    void allowNull() {
        nullable = Condition.always();
    }

    void defaultTo(@Nullable Object value) {
        fallback = value;
    }

    /**
     * Adds a schema for the same value. One with {@code unevaluated*} stays apart, as it must not see its cousins, and
     * so does one that excuses null from its own clauses.
     */
    void include(Node other) {
        if (other.clauses().stream().anyMatch(Clause.Unevaluated.class::isInstance)
                || !other.nullable().withoutEmptyText().isNever()) {
            add(Ref.to(other));
        } else {
            other.clauses().forEach(this::add);
            included = other.notes().overlaidBy(included);
        }
        if (fallback == Values.ABSENT) {
            fallback = Defaults.constantOf(other);
        }
    }

    Node node() {
        Node.Builder node = Node.builder().nullable(nullable).note(none -> included.overlaidBy(own));
        clauses.forEach(node::add);
        if (fallback != Values.ABSENT) {
            node.output(Defaults.of(fallback, Ref.to(node.build())));
        }
        return node.build();
    }
}
