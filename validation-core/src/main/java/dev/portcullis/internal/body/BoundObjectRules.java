package dev.portcullis.internal.body;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.annotations.TypeCheckOptions;
import dev.portcullis.internal.annotations.TypeTreeBuilder;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.data.ClassCache;
import dev.portcullis.internal.engine.Evaluation;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.engine.Program;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.jackson.Recording.BoundObject;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Surroundings;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks the {@code @Rules} that only a bound object can meet: those on a getter that computes its value, and those
 * inside a class whose reading could not be watched.
 */
final class BoundObjectRules {
    private final SchemaCompiler compiler;
    private final String bodyName;
    private final Compilation compilation;
    private final Map<Layout, Program> byLayout = new IdentityHashMap<>();
    private final ClassCache<Program> byClass;

    BoundObjectRules(SchemaCompiler compiler, Compilation compilation, TypedPosition root, BodyParameter parameter) {
        this.bodyName = parameter.name();
        this.compilation = compilation.within(Surroundings.ofObjectInBody(parameter.signature(), bodyName, root));
        this.compiler = compiler;
        this.byClass = new ClassCache<>(root.type().classes());
        TypeTreeBuilder trees = trees();
        for (TypedPosition position : root.all()) {
            add(position.layout(), trees);
            if (position.layout() instanceof ObjectLayout object) {
                object.unwrapped().forEach(each -> add(each.position().layout(), trees));
            }
        }
    }

    private TypeTreeBuilder trees() {
        return new TypeTreeBuilder(compilation, TypeCheckOptions.rulesOnly());
    }

    private void add(Layout layout, TypeTreeBuilder trees) {
        TypedPosition bound = layout instanceof Layout.Opaque opaque ? opaque.bound() : null;
        if (bound != null) {
            byLayout.computeIfAbsent(layout, same -> compiler.program(trees.root(bound, false)));
        } else if (layout instanceof ObjectLayout object && !object.computed().isEmpty()) {
            byLayout.computeIfAbsent(object, same -> compiler.program(trees.computed(object)));
        }
    }

    boolean isEmpty() {
        return byLayout.isEmpty();
    }

    /** {@code body} has been checked, and the objects are inside it. */
    List<Failure> failures(List<BoundObject> objects, Evaluation body, Map<String, ?> parameters) {
        if (objects.isEmpty()) {
            return List.of();
        }
        Map<String, @Nullable Object> outer = new HashMap<>(parameters);
        outer.put(bodyName, body.prepared());
        List<Failure> found = new ArrayList<>(0);
        for (int i = 0;
                i < objects.size()
                        && found.size() <= compiler.settings().limits().errors();
                i++) {
            BoundObject object = objects.get(i);
            // The method gets the object as it is, so no transform or default may help it pass.
            programFor(object)
                    .ofPrepared(object.value(), outer, false)
                    .checkInside(body, object.path())
                    .failures()
                    .forEach(failure -> found.add(failure.moved(object.path()::plus)));
        }
        return found;
    }

    private Program programFor(BoundObject object) {
        Program known = byLayout.get(object.layout());
        return known != null
                ? known
                : requireNonNull(byClass.get(
                        object.value().getClass(),
                        type -> compiler.program(trees().root(JavaTypes.position(DeclaredType.of(type)), false))));
    }
}
