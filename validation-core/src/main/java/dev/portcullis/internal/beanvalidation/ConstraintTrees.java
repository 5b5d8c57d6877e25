package dev.portcullis.internal.beanvalidation;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.beanvalidation.ConstrainedMembers.Member;
import dev.portcullis.internal.beanvalidation.ValueConstraints.Descent;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Extractor;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.type.JavaProperty;
import jakarta.validation.GroupSequence;
import jakarta.validation.groups.Default;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the trees for classes and methods: one for each set of groups. It is thread-safe. */
final class ConstraintTrees {
    private final DeclarationReader reader;
    private final ProviderFallback provider;
    private final Map<Class<?>, Optional<ConstrainedMembers>> classes = new HashMap<>();
    private final Map<Use, Node> built = new HashMap<>();
    private final Set<Use> open = new HashSet<>();

    private record Use(Class<?> type, Cascading cascading) {}

    ConstraintTrees(DeclarationReader reader, ProviderFallback provider) {
        this.reader = reader;
        this.provider = provider;
    }

    /** The tree for an object that is declared with a class, and may be of a subclass. */
    synchronized Node ofObject(Class<?> declared, List<Class<?>> groups) {
        return GroupPass.inOrder(groups, pass -> cascade(new Descent(declared, Map.of(), false), pass));
    }

    /** The same for each item of some lists, sets, arrays or maps, of which each is inside the one before. */
    synchronized Node ofItems(List<Class<?>> containers, Class<?> item, List<Class<?>> groups) {
        return GroupPass.inOrder(groups, pass -> {
            Node node = cascade(new Descent(item, Map.of(), true), pass);
            for (int i = containers.size() - 1; i >= 0; i--) {
                Container items = reader.containers().implied(containers.get(i));
                node = items == null ? Node.ANYTHING : Node.of(new Clause.Extracted(items.extractor(), node));
            }
            return node;
        });
    }

    /** The tree for a method's arguments or its return value, which are given as an array. */
    synchronized Node ofMembers(ConstrainedMembers members, List<Class<?>> groups) {
        return GroupPass.inOrder(groups, pass -> members(members, pass));
    }

    /** The tree for one property of a class, which does not descend. */
    synchronized Node ofProperty(ConstrainedMembers members, String name, List<Class<?>> groups) {
        List<Member> named = members.all().stream()
                .filter(each -> each.extractor().step().equals(new ObjectStep.Property(name)))
                .toList();
        return GroupPass.inOrder(groups, pass -> members(new ConstrainedMembers(members.owner(), named), pass, false));
    }

    /** Null if the class is left to the provider. */
    synchronized @Nullable ConstrainedMembers membersOf(Class<?> type) {
        Optional<ConstrainedMembers> known = classes.get(type);
        if (known == null) {
            known = Optional.ofNullable(
                    JavaProperty.lineage(type).isEmpty()
                            ? new ConstrainedMembers(type, List.of())
                            : provider.unlessNeeded(() -> ConstrainedMembers.ofClass(type, reader)));
            classes.put(type, known);
        }
        return known.orElse(null);
    }

    /** The groups of the constraints in all classes that have been read. */
    synchronized Set<Class<?>> groups() {
        return classes.values().stream()
                .flatMap(Optional::stream)
                .flatMap(members -> members.all().stream())
                .flatMap(member -> member.value().all())
                .flatMap(constraint -> constraint.getGroups().stream())
                .collect(Collectors.toSet());
    }

    /** Whether anything has been built for one of a class's supertypes, so that its instances may be met. */
    synchronized boolean mayMeet(Class<?> type) {
        return JavaProperty.lineage(type).stream().anyMatch(classes::containsKey);
    }

    private Node cascade(Descent descent, GroupPass groups) {
        Cascading cascading = new Cascading(this, groups, descent.opensContainers());
        Use use = new Use(descent.declared(), cascading);
        boolean recursive = open.contains(use);
        if (!recursive) {
            // It is built now, so that a mistake in it is found at start-up.
            ofClass(use);
        }
        return Node.of(new Clause.Cascade(cascading, recursive ? null : descent.declared()));
    }

    /** The nodes of all classes for some groups. */
    private record Cascading(ConstraintTrees trees, GroupPass groups, boolean opensContainers)
            implements Clause.ClassNodes {
        @Override
        public Node nodeFor(Class<?> type, List<Clause.ClassNodes> enclosing) {
            // On a cycle, a group ends where it comes back to an object.
            Set<Class<?>> active = new LinkedHashSet<>(groups.active());
            enclosing.forEach(outer -> active.removeAll(((Cascading) outer).groups.active()));
            return active.isEmpty()
                    ? Node.ANYTHING
                    : trees.ofClass(
                            new Use(type, new Cascading(trees, new GroupPass(active, groups.done()), opensContainers)));
        }
    }

    private synchronized Node ofClass(Use use) {
        Node node = built.get(use);
        if (node == null) {
            open.add(use);
            try {
                node = build(use.type(), use.cascading());
            } finally {
                open.remove(use);
            }
            built.put(use, node);
        }
        return node;
    }

    private Node build(Class<?> type, Cascading cascading) {
        GroupPass groups = cascading.groups();
        ConstrainedMembers members = membersOf(type);
        Node node = members == null ? provider.ofObject(groups) : members(members, groups);
        Container container = cascading.opensContainers() ? reader.containers().implied(type) : null;
        if (container == null) {
            return node;
        }
        Node item = cascade(new Descent(Object.class, Map.of(), false), groups);
        return node.toBuilder()
                .add(new Clause.Extracted(container.extractor(), item))
                .build();
    }

    private Node members(ConstrainedMembers members, GroupPass groups) {
        return members(members, groups, true);
    }

    /**
     * A class with a {@code @GroupSequence} has its default group checked in those steps. That holds for what it declares
     * and inherits, but neither for what a subclass adds nor for the objects that it descends into.
     */
    private Node members(ConstrainedMembers members, GroupPass groups, boolean descends) {
        GroupPass descending = descends ? groups : null;
        Class<?> sequenced = members.owner();
        Set<Class<?>> below = new HashSet<>();
        while (sequenced != null && (sequenced.isInterface() || !sequenced.isAnnotationPresent(GroupSequence.class))) {
            below.add(sequenced);
            Stream.of(sequenced.getInterfaces()).forEach(each -> below.addAll(JavaProperty.lineage(each)));
            sequenced = sequenced.getSuperclass();
        }
        List<Class<?>> steps = sequenced == null ? List.of() : GroupPass.defaultSequenceOf(sequenced);
        if (steps.isEmpty()) {
            return node(members.all(), groups::includes, descending);
        }
        Predicate<DeclaredConstraint> inSequence = each -> !below.contains(each.host);
        GroupPass others = groups.withoutDefault();
        Node plain = node(members.all(), each -> (inSequence.test(each) ? others : groups).includes(each), descending);
        if (!groups.active().contains(Default.class)) {
            return plain;
        }
        Node sequence = GroupPass.untilOneFails(
                steps, groups.done(), step -> node(members.all(), inSequence.and(step::includes), null));
        return Node.of(Ref.to(sequence), Ref.to(plain));
    }

    /** {@code descending} are the groups for the values that have {@code @Valid}, or null to stay here. */
    private Node node(List<Member> members, Predicate<DeclaredConstraint> wanted, @Nullable GroupPass descending) {
        Function<Member, Node> alone = member -> extracted(member.extractor(), member.value(), wanted, descending);
        Node.Builder node = Node.builder();
        for (int i = 0; i < members.size(); i++) {
            Member member = members.get(i);
            if (i + 1 < members.size() && overlap(member, members.get(i + 1))) {
                node.add(onceIfSame(member, members.get(++i), alone));
            } else {
                node.merge(alone.apply(member));
            }
        }
        return node.build();
    }

    /** Whether a field and its getter ask for the same, as generated classes often do. */
    private static boolean overlap(Member field, Member getter) {
        Set<Map<Class<?>, Class<?>>> ofField = field.value().conversions();
        Set<Map<Class<?>, Class<?>>> ofGetter = getter.value().conversions();
        if (!field.extractor().step().equals(getter.extractor().step())) {
            return false;
        }
        // Each descends in its own groups if they convert them differently.
        return ofField.isEmpty() || ofGetter.isEmpty()
                ? field.value().all().anyMatch(getter.value().all().toList()::contains)
                : ofField.size() == 1 && ofField.equals(ofGetter);
    }

    /** A getter may give something else than its field, and only then are both checked. */
    private static Clause onceIfSame(Member field, Member getter, Function<Member, Node> alone) {
        MemberExtractor first = field.extractor();
        MemberExtractor second = getter.extractor();
        boolean primitive = first.reader().type().returnType().isPrimitive();
        Constraint same = Constraint.of("same", bean -> {
            Object one = first.read(requireNonNull(bean));
            Object other = second.read(bean);
            return one == other || (primitive && Objects.equals(one, other));
        });
        Member both =
                new Member(first, new ValueConstraints().add(field.value()).add(getter.value()));
        return new Clause.When(
                Node.of(same),
                alone.apply(both),
                alone.apply(field).toBuilder().merge(alone.apply(getter)).build());
    }

    private Node extracted(
            Extractor extractor,
            ValueConstraints value,
            Predicate<DeclaredConstraint> wanted,
            @Nullable GroupPass groups) {
        Node.Builder node = Node.builder();
        value.constraints.forEach((constraint, check) -> node.merge(wanted.test(constraint) ? check : Node.ANYTHING));
        value.inside.forEach((inner, content) -> node.merge(extracted(inner, content, wanted, groups)));
        Descent descent = value.descent;
        if (descent != null && groups != null) {
            Node cascade = groups.converted(descent.conversions(), pass -> cascade(descent, pass));
            node.merge(cascade.bail() ? Node.of(Ref.to(cascade)) : cascade);
        }
        Node checks = node.build();
        return checks.clauses().isEmpty() ? checks : Node.of(new Clause.Extracted(extractor, checks));
    }
}
