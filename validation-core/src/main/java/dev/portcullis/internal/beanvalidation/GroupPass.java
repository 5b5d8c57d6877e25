package dev.portcullis.internal.beanvalidation;
import java.util.ArrayList;
import jakarta.validation.groups.Default;
import java.util.function.Function;
import jakarta.validation.GroupSequence;
import java.util.HashSet;
import dev.portcullis.internal.type.JavaProperty;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.SchemaException;
import java.util.Set;
import java.util.stream.Stream;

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

    /** The tree for groups that a caller names. {@code pass} gives the tree of one pass. */
    static Node inOrder(List<Class<?>> named, Function<GroupPass, Node> pass) {
        return inOrder(Set.of(), named.isEmpty() ? List.of(Default.class) : named, Set.of(), pass);
    }

    /** The tree for a value that these groups descend into, through its {@code @ConvertGroup}s. */
    Node converted(Map<Class<?>, Class<?>> conversions, Function<GroupPass, Node> pass) {
        Set<Class<?>> kept = new LinkedHashSet<>(active);
        kept.removeAll(conversions.keySet());
        Set<Class<?>> doneInside = new HashSet<>();
        for (Class<?> group : done) {
            Class<?> other = conversions.get(group);
            if (other == null) {
                doneInside.add(group);
            } else {
                stepsOf(other).forEach(step -> doneInside.addAll(withInherited(step)));
            }
        }
        List<Class<?>> named = active.stream()
                .<Class<?>>flatMap(group -> Stream.ofNullable(conversions.get(group)))
                .toList();
        return inOrder(kept, named, doneInside, pass);
    }

    /** The plain groups share one pass. Each sequence then takes a pass for each step, until one fails. */
    private static Node inOrder(
            Set<Class<?>> kept, List<Class<?>> named, Set<Class<?>> done, Function<GroupPass, Node> pass) {
        Set<Class<?>> plain = new LinkedHashSet<>(kept);
        named.stream().filter(group -> !isSequence(group)).forEach(group -> plain.addAll(withInherited(group)));
        List<Node> passes = new ArrayList<>();
        if (!plain.isEmpty()) {
            passes.add(pass.apply(new GroupPass(plain, done)));
        }
        named.stream()
                .filter(GroupPass::isSequence)
                .distinct()
                .forEach(sequence -> passes.add(untilOneFails(stepsOf(sequence), union(done, plain), pass)));
        return all(passes, false);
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
        List<Class<?>> named = List.of(type.getDeclaredAnnotation(GroupSequence.class).value());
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
        return new LinkedHashSet<>(JavaProperty.lineage(group));
    }

    static Set<Class<?>> union(Set<Class<?>> one, Set<Class<?>> other) {
        Set<Class<?>> both = new LinkedHashSet<>(one);
        both.addAll(other);
        return both;
    }
}
