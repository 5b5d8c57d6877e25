package dev.portcullis.internal.types;

import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Builds what an object's own class adds to its declared one. No type lists its subclasses, so this happens while
 * validators run, on any thread.
 */
final class Subclasses {

    private record Key(DeclaredType declared, Class<?> actual) {}

    private final Compilation compilation;
    private final Demands demands;
    private final JavaLayouts layouts = new JavaLayouts();
    private final Map<Key, Optional<Node>> nodes = new HashMap<>();
    private final Subclasses ofUndeclared;

    Subclasses(Compilation compilation, Demands demands) {
        this.compilation = compilation;
        this.demands = new Demands(demands.origin(), demands.part(), demands.strict(), demands.partial(), null);
        // An Object promises nothing about what it holds, so only rules that are written count there.
        this.ofUndeclared = demands.types() || demands.strict()
                ? new Subclasses(
                        compilation, new Demands(demands.origin(), Demands.Part.RULES, false, demands.partial(), null))
                : this;
    }

    /** The clause for a place that may hold an object of a class that is not known yet; else none. */
    List<Clause> clauses(Slot slot) {
        if (!mayBeIn(slot)) {
            return List.of();
        }
        DeclaredType declared = slot.type().bare();
        Composite base = slot.layout() instanceof Composite composite ? composite : null;
        Subclasses source = slot.layout() instanceof Layout.Anything ? ofUndeclared : this;
        Judge.ByClass judge = actual -> source.nodeFor(new Key(declared, actual), base);
        return List.of(Constraint.of("instance_of", judge).seeingNull().exports(Map.of()));
    }

    private boolean mayBeIn(Slot slot) {
        Class<?> raw = slot.type().raw();
        if (demands.origin() != Demands.Origin.JAVA && demands.origin() != Demands.Origin.DATA) {
            return false;
        }
        if (slot.layout() instanceof Layout.Anything) {
            return raw == Object.class && demands.rules();
        }
        return (slot.layout() instanceof Variants && !raw.isSealed())
                || (slot.layout() instanceof Composite && !Modifier.isFinal(raw.getModifiers()));
    }

    private synchronized @Nullable Node nodeFor(Key key, @Nullable Composite base) {
        Optional<Node> node = nodes.get(key);
        if (node == null) {
            node = Optional.ofNullable(build(key.declared(), key.actual(), base));
            nodes.put(key, node);
        }
        return node.orElse(null);
    }

    private @Nullable Node build(DeclaredType declared, Class<?> actual, @Nullable Composite base) {
        if (actual == declared.raw()
                || !declared.raw().isAssignableFrom(actual)
                || !(layouts.slot(declared.narrow(actual)).layout() instanceof Composite whole)) {
            return null;
        }
        Composite added = base == null ? whole : whole.beyond(base);
        Slot slot = new Slot(added.type(), added, false, null);
        return demands.types() || demands.strict() || slot.anywhere(Slot::hasRules)
                ? Node.ANYTHING.withClauses(new TypeTree(compilation, demands, this).object(slot, added))
                : null;
    }
}
