package dev.portcullis.internal.binding;

import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.compose.TreeCopy;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.engine.Program;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.types.Composite;
import dev.portcullis.internal.types.Decoder;
import dev.portcullis.internal.types.Demands;
import dev.portcullis.internal.types.Layout;
import dev.portcullis.internal.types.Slot;
import dev.portcullis.internal.types.TypeTree;
import dev.portcullis.internal.types.Variants;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks the {@code @Rules} that only a bound object can meet: those on a getter that computes its value, and those
 * inside a class with a deserializer of its own.
 */
final class BoundChecks {

    private final Map<Layout, Program> programs = new IdentityHashMap<>();
    private final Slot root;
    private final int most;

    BoundChecks(SchemaCompiler compiler, Slot root) {
        this.root = root;
        this.most = compiler.settings().limits().errors();
        Demands demands = new Demands(Demands.Origin.JAVA, Demands.Part.RULES, false, false, null);
        TypeTree trees = new TypeTree(Compilation.of(compiler.settings()), demands);
        root.all().forEach(slot -> {
            if (slot.layout() instanceof Layout.Opaque opaque && opaque.bound() != null) {
                programs.put(opaque, compiler.program(unchanging(trees.root(opaque.bound(), false))));
            } else if (slot.layout() instanceof Composite composite
                    && !composite.computed().isEmpty()) {
                programs.put(composite, compiler.program(unchanging(trees.computed(composite))));
            }
        });
    }

    /** The method gets the object as it is, so that is how it must pass. */
    private static Node unchanging(Node tree) {
        return TreeCopy.of(
                tree,
                (node, copy) -> node.withClauses(
                                node.clauses().stream().map(copy::clause).toList())
                        .withRewrites(List.of(), List.of()));
    }

    boolean isEmpty() {
        return programs.isEmpty();
    }

    /** The failures in data that has been bound. */
    List<Failure> failures(@Nullable Object data) {
        if (programs.isEmpty()) {
            return List.of();
        }
        List<Failure> found = new ArrayList<>();
        visit(data, root, root.decoder(), new ArrayList<>(), found);
        return found;
    }

    private void visit(
            @Nullable Object data, Slot slot, @Nullable Decoder decoder, List<Object> path, List<Failure> found) {
        if (data == null || data == Demands.WITHHELD || found.size() > most) {
            return;
        }
        if (slot.layout() instanceof Variants variants) {
            Slot option = variants.option(variants.idOf(data));
            if (option != null && variants.wraps()) {
                inside(
                        data,
                        name -> variants.style() == Variants.Style.PAIRED && name.equals("0") ? null : option,
                        path,
                        found);
            } else if (option != null) {
                visit(data, option, decoder, path, found);
            }
            return;
        }
        Program program = programs.get(slot.layout());
        Object bound = program == null || decoder == null ? null : decoder.attempt(data);
        if (program != null && bound != null && bound != Decoder.REFUSED) {
            Path here = new Path(List.copyOf(path));
            program.prepare(bound, Map.of())
                    .check()
                    .failures()
                    .forEach(failure -> found.add(Report.moved(failure, here::plus)));
        }
        if (!slot.layout().slots().isEmpty()) {
            inside(data, name -> slot.inside(name).stream().findFirst().orElse(null), path, found);
        }
    }

    private void inside(Object data, Function<String, @Nullable Slot> slots, List<Object> path, List<Failure> found) {
        BiConsumer<Object, @Nullable Object> member = (segment, value) -> {
            Slot slot = slots.apply(segment.toString());
            if (slot != null) {
                path.add(segment);
                visit(value, slot, slot.decoder(), path, found);
                path.remove(path.size() - 1);
            }
        };
        if (Kind.of(data) == Kind.MAP) {
            Members.of(data).forEach(member);
        } else if (Kind.of(data) == Kind.LIST) {
            List<?> items = Containers.items(data);
            for (int i = 0; i < items.size(); i++) {
                member.accept(i, items.get(i));
            }
        }
    }
}
