package dev.portcullis.internal.beanvalidation;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import jakarta.validation.GroupSequence;
import jakarta.validation.groups.Default;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The groups that one pass over an object checks.
 *
 * @param active each with the groups that it extends, and no sequence
 * @param done those of earlier passes, whose constraints are not checked again
 */
record GroupPass(Set<Class<?>> active, Set<Class<?>> done) {

    boolean includes(DeclaredConstraint constraint) {
        return constraint.isInAny(active) && !constraint.isInAny(done);
    }

    /** For a class whose own sequence stands for the default group. That may stop early, so it never counts as done. */
    GroupPass withoutDefault() {
        return new GroupPass(withoutDefault(active), withoutDefault(done));
    }

    private static Set<Class<?>> withoutDefault(Set<Class<?>> groups) {
        Set<Class<?>> others = new LinkedHashSet<>(groups);
        others.remove(Default.class);
        return others;
    }

    /** The order counts, since it decides what a sequence further in finds done. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GroupPass that
                && List.copyOf(active).equals(List.copyOf(that.active))
                && done.equals(that.done);
    }

    @Override
    public int hashCode() {
        return active.hashCode();
    }

    /** The tree for groups that a caller names, whose sequences come last. {@code pass} gives the tree of one pass. */
    static Node inOrder(List<Class<?>> named, Function<GroupPass, Node> pass) {
        Passes passes = new Passes(Set.of(), pass);
        (named.isEmpty() ? List.<Class<?>>of(Default.class) : named)
                .stream()
                        .distinct()
                        .sorted(Comparator.comparing(GroupPass::isSequence))
                        .forEach(passes::add);
        return passes.tree();
    }

    /** The tree for a value that these groups descend into, through its {@code @ConvertGroup}s. */
    Node converted(Map<Class<?>, Class<?>> conversions, Function<GroupPass, Node> pass) {
        Set<Class<?>> doneInside = new HashSet<>();
        for (Class<?> group : done) {
            Class<?> other = conversions.get(group);
            if (other == null) {
                doneInside.add(group);
            } else {
                stepsOf(other).forEach(step -> doneInside.addAll(withInherited(step)));
            }
        }
        Passes passes = new Passes(doneInside, pass);
        for (Class<?> group : active) {
            Class<?> other = conversions.get(group);
            if (other == null) {
                passes.plain.add(group);
            } else {
                passes.add(other);
            }
        }
        return passes.tree();
    }

    /** The plain groups share one pass. A sequence takes a pass for each step, and skips what the groups before it check. */
    private static final class Passes {
        final Set<Class<?>> plain = new LinkedHashSet<>();
        private final List<Node> sequences = new ArrayList<>();
        private final Set<Class<?>> done;
        private final Function<GroupPass, Node> pass;

        Passes(Set<Class<?>> done, Function<GroupPass, Node> pass) {
            this.done = done;
            this.pass = pass;
        }

        void add(Class<?> group) {
            if (isSequence(group)) {
                sequences.add(untilOneFails(stepsOf(group), union(done, plain), pass));
            } else {
                plain.addAll(withInherited(group));
            }
        }

        Node tree() {
            Node first = plain.isEmpty() ? Node.ANYTHING : pass.apply(new GroupPass(plain, done));
            return all(Stream.concat(Stream.of(first), sequences.stream()).toList(), false);
        }
    }

    static Node untilOneFails(List<Class<?>> steps, Set<Class<?>> done, Function<GroupPass, Node> pass) {
        List<Node> passes = new ArrayList<>();
        Set<Class<?>> earlier = done;
        for (Class<?> step : steps) {
            passes.add(pass.apply(new GroupPass(withInherited(step), earlier)));
            earlier = union(earlier, withInherited(step));
        }
        return all(passes, true);
    }

    private static Node all(List<Node> passes, boolean bail) {
        List<Node> needed =
                passes.stream().filter(each -> !each.clauses().isEmpty()).toList();
        if (needed.size() < 2) {
            return needed.isEmpty() ? Node.ANYTHING : needed.get(0);
        }
        Node.Builder node = bail ? Node.builder().bail() : Node.builder();
        needed.forEach(each -> node.add(Ref.to(each)));
        return node.build();
    }

    /** The steps that a class's own {@code @GroupSequence} puts in place of its default group. */
    static List<Class<?>> defaultSequenceOf(Class<?> type) {
        List<Class<?>> named =
                List.of(type.getDeclaredAnnotation(GroupSequence.class).value());
        if (!named.contains(type) || named.contains(Default.class)) {
            throw new SchemaException(
                    type.getSimpleName(),
                    "A class's @GroupSequence must name the class itself, which stands for Default.",
                    "Put " + type.getSimpleName() + ".class in it, and take Default.class out.");
        }
        return named.stream()
                .flatMap(group -> group == type ? Stream.<Class<?>>of(Default.class) : stepsOf(group).stream())
                .toList();
    }

    private static boolean isSequence(Class<?> group) {
        return group.isAnnotationPresent(GroupSequence.class);
    }

    private static List<Class<?>> stepsOf(Class<?> group) {
        return stepsOf(group, Set.of()).distinct().toList();
    }

    private static Stream<Class<?>> stepsOf(Class<?> group, Set<Class<?>> around) {
        if (around.contains(group)) {
            throw new SchemaException(group.getSimpleName(), "The @GroupSequence contains itself.", "Break the cycle.");
        }
        return isSequence(group)
                ? Stream.of(group.getAnnotation(GroupSequence.class).value())
                        .flatMap(step -> stepsOf(step, union(around, Set.of(group))))
                : Stream.of(group);
    }

    private static Set<Class<?>> withInherited(Class<?> group) {
        if (!group.isInterface()) {
            throw new SchemaException(
                    "", "The group " + group.getName() + " is a class.", "Make it an interface, as a group must be.");
        }
        Set<Class<?>> groups = new LinkedHashSet<>(List.of(group));
        Stream.of(group.getInterfaces()).forEach(parent -> groups.addAll(withInherited(parent)));
        return groups;
    }

    private static Set<Class<?>> union(Set<Class<?>> one, Set<Class<?>> other) {
        Set<Class<?>> both = new LinkedHashSet<>(one);
        both.addAll(other);
        return both;
    }
}
