package dev.portcullis.internal.rules;

import dev.portcullis.internal.copy.EntityChanges;
import dev.portcullis.internal.data.BoundValue;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.jackson.DataBinder;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Scope;
import dev.portcullis.internal.type.DataConverter;
import dev.portcullis.internal.type.TypedPosition;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One use of a {@link TypedCheck}: it gets the value as the check's class, and runs the check on it. */
public final class TypedJudge implements Judge.InScope {

    /** A body's data holds these just as they were bound. */
    private static final Set<Class<?>> PLAIN = Set.of(String.class, Boolean.class, Integer.class, Long.class);

    private final TypedCheck<?> check;
    private final CheckedType type;
    private final ContextPaths paths;
    private final UnaryOperator<Object> conversion;
    private final boolean mapped;

    TypedJudge(TypedCheck<?> check, Site site) {
        TypedPosition declared = site.declared();
        this.check = check;
        this.type = new CheckedType(check.type(), declared, site.numbers());
        this.paths = new ContextPaths(site);
        this.conversion =
                Kind.ofClass(check.type()) == Kind.TEXT ? UnaryOperator.identity() : TypeRules.conversion(site);
        this.mapped = declared != null && declared.mapped();
        if (declared != null && !type.isPossible()) {
            String wanted = check.type().getSimpleName();
            site.doubt(
                    "checks a value of " + wanted + ", but the field is declared as " + declared.type()
                            + ", so it always fails",
                    "Put it on a field of " + wanted + ", or write a check for the declared type.");
        }
    }

    /** The classes of the bound values that the typed checks of a tree may ask for. */
    public static List<Class<?>> boundClasses(Node tree) {
        return tree.nodes()
                .flatMap(node -> node.constraints().stream())
                .flatMap(constraint -> constraint.judge() instanceof TypedJudge judge
                        ? judge.type.boundClasses().stream()
                        : Stream.<Class<?>>of())
                .filter(each -> !PLAIN.contains(each))
                .distinct()
                .toList();
    }

    /** Runs the check. A value that cannot become its class fails, unless the input is refused already. */
    public boolean test(Object data, Scope scope, BoundValue bound, DataConverter converter) {
        if (bound.isRefused() && Containers.isContainer(data)) {
            return true;
        }
        Object made = bound.get(data, check.type());
        EntityChanges changes = new EntityChanges();
        Object value =
                type.from(conversion.apply(data), made == null ? null : conversion.apply(made), converter, changes);
        return value == null
                ? bound.isRefused()
                : changes.onTrial(() -> check.test(value, new NormalizedContext(scope, paths)));
    }

    /**
     * Helps a choice to pick the branch whose transforms apply. Nothing is bound yet and no object may be made, so a
     * value that would need one passes for now.
     */
    @Override
    public boolean test(@Nullable Object given, Scope scope) {
        Object data = conversion.apply(Objects.requireNonNull(given));
        boolean needsObject = Containers.isContainer(data) || Kind.ofClass(check.type()) == Kind.MAP;
        if (needsObject && !check.type().isInstance(data)) {
            return true;
        }
        Object value = type.from(data, null, DataBinder::convert, new EntityChanges());
        return value == null ? mapped : check.test(value, new NormalizedContext(scope, paths));
    }
}
