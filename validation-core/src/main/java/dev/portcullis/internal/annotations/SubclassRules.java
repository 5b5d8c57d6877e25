package dev.portcullis.internal.annotations;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.ClassCache;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.Entities;
import dev.portcullis.internal.data.Wrapper;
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
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * Builds what an object's own class adds to its declared one. No type lists its subclasses, so this happens while
 * validators run, on any thread.
 */
final class SubclassRules {

    /** The nodes for the subclasses of one type. All places of that type share them, which ends a cycle of objects. */
    private record Subclasses(DeclaredType declared, ClassCache<Node> nodes) {}

    private record SubclassJudge(
            SubclassRules source,
            Subclasses subclasses,
            @Nullable ObjectLayout base) implements Judge.ByClass {
        @Override
        public List<Class<?>> declaredClasses() {
            return subclasses.declared().classes();
        }

        @Override
        public @Nullable Node nodeFor(Class<?> actual) {
            Wrapper wrapper = Wrapper.of(actual);
            if (wrapper == null) {
                return source.nodeFor(subclasses, actual, base);
            }
            return base == null ? source.contentOf(wrapper) : null;
        }
    }

    /** The types that say nothing of an object's fields. */
    private static final Set<Class<?>> UNDECLARED = Set.of(Object.class, Record.class, Serializable.class);

    private final Compilation compilation;
    private final TypeCheckOptions checking;

    /** Only the judges keep an entry alive, since its type may have been found in a subclass that can be unloaded. */
    private final Map<DeclaredType, WeakReference<Subclasses>> byDeclared = new WeakHashMap<>();

    private final SubclassRules ofUndeclared;
    private final SubclassRules ofItems;

    SubclassRules(Compilation compilation, TypeCheckOptions checking) {
        this.compilation = compilation;
        this.checking = new TypeCheckOptions(
                checking.origin(), checking.part(), checking.strict(), checking.completeness(), null);
        // An Object promises nothing about what it holds, so only rules that are written count there.
        this.ofUndeclared = checking.types() || checking.strict()
                ? new SubclassRules(
                        compilation,
                        new TypeCheckOptions(
                                checking.origin(), TypeCheckOptions.Part.RULES, false, checking.completeness(), null))
                : this;
        this.ofItems = checking.ofItems().equals(checking) ? this : new SubclassRules(compilation, checking.ofItems());
    }

    /** The rules for the objects inside a list. */
    SubclassRules ofItems() {
        return ofItems;
    }

    /** The clause for a place that may hold an object of a class that is not known yet; else none. */
    List<Clause> clauses(TypedPosition position) {
        if (!mayBeIn(position)) {
            return List.of();
        }
        DeclaredType declared = position.type().bare();
        ObjectLayout base = position.layout() instanceof ObjectLayout object ? object : null;
        SubclassRules source = UNDECLARED.contains(declared.raw()) && base == null ? ofUndeclared : this;
        Judge.ByClass judge = new SubclassJudge(source, source.subclassesOf(declared), base);
        return List.of(Constraint.of("instance_of", judge).seeingNull().exports(Map.of()));
    }

    /**
     * Whether a value whose type has no rules is worth reading for the objects in it, whose own classes may have some.
     * Reading an entity or a plain Iterable could run a query, a copy of a queue or a concurrent map would cut the method
     * off from other threads, and another bean is read only if it leaves a class open.
     */
    boolean mayBeBelow(TypedPosition position) {
        Class<?> raw = position.type().raw();
        if (BlockingQueue.class.isAssignableFrom(raw) || raw.getPackageName().equals("java.util.concurrent")) {
            return false;
        }
        if (position.layout() instanceof Layout.Sequence) {
            return (raw.isArray() || Collection.class.isAssignableFrom(raw)) && position.below(this::mayBeIn);
        }
        if (position.layout() instanceof Layout.Dictionary || raw.isRecord() || !JavaLayouts.isData(raw)) {
            return position.below(this::mayBeIn);
        }
        return !Entities.isEntityClass(raw) && position.below(inside -> mayBeIn(inside) && isOpen(inside));
    }

    /** A wrapper is seen only where a path names its parts, and its content still has its own rules. */
    private Node contentOf(Wrapper wrapper) {
        Node content = Node.ANYTHING.withClauses(clauses(TypedPosition.ANYTHING));
        return Node.of(Clause.Fields.of(Map.of(wrapper.property(), content), UnknownFields.ALLOW));
    }

    private static boolean isOpen(TypedPosition position) {
        Class<?> raw = position.type().raw();
        return raw == Object.class || Modifier.isAbstract(raw.getModifiers());
    }

    private boolean mayBeIn(TypedPosition position) {
        Class<?> raw = position.type().raw();
        if (checking.origin() != TypeCheckOptions.Origin.JAVA && checking.origin() != TypeCheckOptions.Origin.DATA) {
            return false;
        }
        if (position.layout() instanceof Layout.Anything || position.layout() instanceof Layout.Opaque) {
            return UNDECLARED.contains(raw) && checking.rules();
        }
        return (position.layout() instanceof SubtypeLayout && !raw.isSealed())
                || (position.layout() instanceof ObjectLayout && !Modifier.isFinal(raw.getModifiers()));
    }

    private synchronized Subclasses subclassesOf(DeclaredType declared) {
        WeakReference<Subclasses> known = byDeclared.get(declared);
        Subclasses subclasses = known == null ? null : known.get();
        if (subclasses == null) {
            subclasses = new Subclasses(declared, new ClassCache<>(declared.classes()));
            // A put alone would leave the earlier, equal key, which nothing keeps alive.
            byDeclared.remove(declared);
            byDeclared.put(declared, new WeakReference<>(subclasses));
        }
        return subclasses;
    }

    private synchronized @Nullable Node nodeFor(Subclasses subclasses, Class<?> actual, @Nullable ObjectLayout base) {
        return subclasses.nodes().get(actual, same -> build(subclasses.declared(), actual, base));
    }

    private @Nullable Node build(DeclaredType declared, Class<?> actual, @Nullable ObjectLayout base) {
        if (actual == declared.raw()
                || !declared.raw().isAssignableFrom(actual)
                || !(JavaTypes.position(declared.narrow(actual)).layout() instanceof ObjectLayout whole)) {
            return null;
        }
        ObjectLayout added = base == null ? whole : whole.beyond(base);
        TypedPosition position = TypedPosition.of(added.type(), added);
        // An object of any other class without rules may be a service, from which the whole application can be reached.
        boolean readsOn = actual.isRecord() && mayBeBelow(position);
        return checking.types() || checking.strict() || readsOn || position.anywhere(TypedPosition::hasRules)
                ? Node.ANYTHING.withClauses(Doubts.loggingOnce(
                        actual, () -> new TypeTreeBuilder(compilation, checking, this).object(position, added)))
                : null;
    }
}
