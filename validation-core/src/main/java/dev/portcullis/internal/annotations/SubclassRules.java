package dev.portcullis.internal.annotations;

import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.JavaLayouts;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TypedPosition;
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
final class SubclassRules {

    private record Key(DeclaredType declared, Class<?> actual) {}

    private final Compilation compilation;
    private final TypeCheckOptions checking;
    private final JavaLayouts layouts = JavaTypes.layouts();
    private final Map<Key, Optional<Node>> nodes = new HashMap<>();
    private final SubclassRules ofUndeclared;

    SubclassRules(Compilation compilation, TypeCheckOptions checking) {
        this.compilation = compilation;
        this.checking =
                new TypeCheckOptions(checking.origin(), checking.part(), checking.strict(), checking.partial(), null);
        // An Object promises nothing about what it holds, so only rules that are written count there.
        this.ofUndeclared = checking.types() || checking.strict()
                ? new SubclassRules(
                        compilation,
                        new TypeCheckOptions(
                                checking.origin(), TypeCheckOptions.Part.RULES, false, checking.partial(), null))
                : this;
    }

    /** The clause for a place that may hold an object of a class that is not known yet; else none. */
    List<Clause> clauses(TypedPosition position) {
        if (!mayBeIn(position)) {
            return List.of();
        }
        DeclaredType declared = position.type().bare();
        ObjectLayout base = position.layout() instanceof ObjectLayout object ? object : null;
        SubclassRules source = position.layout() instanceof Layout.Anything ? ofUndeclared : this;
        Judge.ByClass judge = actual -> source.nodeFor(new Key(declared, actual), base);
        return List.of(Constraint.of("instance_of", judge).seeingNull().exports(Map.of()));
    }

    private boolean mayBeIn(TypedPosition position) {
        Class<?> raw = position.type().raw();
        if (checking.origin() != TypeCheckOptions.Origin.JAVA && checking.origin() != TypeCheckOptions.Origin.DATA) {
            return false;
        }
        if (position.layout() instanceof Layout.Anything) {
            return raw == Object.class && checking.rules();
        }
        return (position.layout() instanceof SubtypeLayout && !raw.isSealed())
                || (position.layout() instanceof ObjectLayout && !Modifier.isFinal(raw.getModifiers()));
    }

    private synchronized @Nullable Node nodeFor(Key key, @Nullable ObjectLayout base) {
        Optional<Node> node = nodes.get(key);
        if (node == null) {
            node = Optional.ofNullable(build(key.declared(), key.actual(), base));
            nodes.put(key, node);
        }
        return node.orElse(null);
    }

    private @Nullable Node build(DeclaredType declared, Class<?> actual, @Nullable ObjectLayout base) {
        if (actual == declared.raw()
                || !declared.raw().isAssignableFrom(actual)
                || !(layouts.position(declared.narrow(actual)).layout() instanceof ObjectLayout whole)) {
            return null;
        }
        ObjectLayout added = base == null ? whole : whole.beyond(base);
        TypedPosition position = TypedPosition.of(added.type(), added);
        return checking.types() || checking.strict() || position.anywhere(TypedPosition::hasRules)
                ? Node.ANYTHING.withClauses(new TypeTreeBuilder(compilation, checking, this).object(position, added))
                : null;
    }
}
