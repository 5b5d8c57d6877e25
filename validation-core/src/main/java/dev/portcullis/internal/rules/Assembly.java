package dev.portcullis.internal.rules;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.spi.Step;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Builds one field's node from its rules. */
final class Assembly {
    final Compilation compilation;
    final Place place;
    /** The rules that apply together with each of these: themselves, and those outside their group. */
    final List<Call> beside;

    final SizeRange range = new SizeRange();
    final List<Rewrite> transforms = new ArrayList<>();

    private Assembly(Compilation compilation, Place place, List<Call> calls, List<Call> outer) {
        this.compilation = compilation;
        this.place = place;
        this.beside = Stream.concat(calls.stream(), outer.stream()).toList();
    }

    static Node node(Compilation compilation, Place place, List<Call> calls, List<Call> outer) {
        Node.Builder builder = Node.builder();
        // In a form an empty value is nullable by itself, but a parent that is left out must not excuse its fields.
        if (compilation.textual() && !place.parent()) {
            builder.nullable(Condition.emptyText());
        }
        addAll(compilation, place, calls, outer, builder, Condition.always());
        Node node = builder.build();
        // A default passes through the transforms, wherever it is written.
        List<Rewrite> rewrites = node.rewrites().stream()
                .sorted(Comparator.comparing(rewrite -> !rewrite.isDefault()))
                .toList();
        return node.withRewrites(rewrites, node.outputs());
    }

    static void addAll(
            Compilation compilation,
            Place place,
            List<Call> calls,
            List<Call> outer,
            Node.Builder node,
            Condition when) {
        Assembly assembly = new Assembly(compilation, place, calls, outer);
        for (Call call : calls) {
            assembly.add(new Site(assembly, ConditionalTypes.around(call, calls)), node, when);
        }
    }

    private void add(Site site, Node.Builder node, Condition when) {
        Step step = define(site);
        if (step instanceof Edit edit) {
            edit.apply(node, when);
        } else if (step instanceof Constraint constraint) {
            node.add(constraint.onlyIf(when).writtenAs(site.call().text()));
        } else if (step instanceof Rewrite rewrite) {
            node.rewrite(rewrite.onlyIf(when));
            if (!rewrite.isDefault()) {
                transforms.add(rewrite);
            }
        } else {
            throw site.mistake("gave no usable step", "Return a Check, a Transform or a DefaultValue.");
        }
    }

    private Step define(Site site) {
        try {
            return CustomSteps.adapt(site.call().definition().rule().define(site), site);
        } catch (IllegalArgumentException | DateTimeException unreadable) {
            SchemaException mistake =
                    site.mistake("cannot read its arguments: " + unreadable.getMessage(), "Correct them.");
            mistake.initCause(unreadable);
            throw mistake;
        }
    }
}
