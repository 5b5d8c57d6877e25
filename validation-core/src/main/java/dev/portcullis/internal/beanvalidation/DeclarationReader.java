package dev.portcullis.internal.beanvalidation;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.beanvalidation.ValueConstraints.Descent;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.tree.Extractor;
import jakarta.validation.Valid;
import jakarta.validation.groups.ConvertGroup;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the annotations on one field, getter, parameter or return value, and those inside its type. */
record DeclarationReader(KnownContainers containers, ConstraintNodes nodes) {

    /**
     * Throws a {@link SchemaException} for what can't be run.
     *
     * @param host the class or interface in which it is written
     * @param place how a mistake names the declaration
     */
    ValueConstraints read(Annotation[] annotations, AnnotatedType type, Class<?> host, String place) {
        return Doubts.located(mistake -> new SchemaException(place, mistake.problem(), mistake.remedy()), () -> {
            ValueConstraints value = new ValueConstraints();
            addConstraints(value, annotations, type, host);
            Class<?> raw = Generics.erasure(type.getType());
            Map<Class<?>, Class<?>> conversions = conversions(annotations);
            if (hasValid(annotations)) {
                Container implied = containers.implied(raw);
                value.descend(new Descent(raw, conversions, implied == null));
                if (implied != null) {
                    value.inside(descending(implied))
                            .descend(new Descent(implied.contentOf(type.getType()), conversions, false));
                }
            }
            return value;
        });
    }

    /** The constraints on a class, or across a method's parameters. */
    ValueConstraints readWhole(List<DeclaredConstraint> constraints, Class<?> type, boolean across, String place) {
        return Doubts.located(mistake -> new SchemaException(place, mistake.problem(), mistake.remedy()), () -> {
            ValueConstraints value = new ValueConstraints();
            constraints.forEach(each -> value.constraints.put(each, nodes.of(each, type, across)));
            return value;
        });
    }

    private void addConstraints(ValueConstraints value, Annotation[] annotations, AnnotatedType type, Class<?> host) {
        Class<?> raw = Generics.erasure(type.getType());
        for (Annotation annotation : Annotations.constraints(annotations)) {
            DeclaredConstraint constraint = new DeclaredConstraint(annotation, host);
            Container wrapper = containers.unwrapping(raw, constraint.getValueUnwrapping());
            ValueConstraints judged = wrapper == null ? value : value.inside(wrapper.extractor());
            Class<?> judgedType = wrapper == null ? raw : wrapper.contentOf(type.getType());
            judged.constraints.put(constraint, nodes.of(constraint, judgedType, false));
        }
        // Bean Validation reads nothing inside an array's type, where the compiler also puts the declaration's
        // annotations.
        if (type instanceof AnnotatedParameterizedType generic) {
            AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
            for (int i = 0; i < arguments.length; i++) {
                addArgument(value, raw, i, arguments[i], host);
            }
        }
    }

    private void addArgument(ValueConstraints value, Class<?> raw, int index, AnnotatedType argument, Class<?> host) {
        ValueConstraints content = new ValueConstraints();
        Annotation[] annotations = argument.getAnnotations();
        addConstraints(content, annotations, argument, host);
        Map<Class<?>, Class<?>> conversions = conversions(annotations);
        if (hasValid(annotations)) {
            content.descend(new Descent(Generics.erasure(argument.getType()), conversions, false));
        }
        if (content.isEmpty()) {
            return;
        }
        Container container = containers.forArgument(raw, index);
        if (descending(container) == container.extractor()) {
            value.inside(container.extractor()).add(content);
        } else {
            split(content, value.inside(container.extractor()), value.inside(descending(container)));
        }
    }

    private static void split(ValueConstraints whole, ValueConstraints constraints, ValueConstraints descents) {
        constraints.constraints.putAll(whole.constraints);
        if (whole.descent != null) {
            descents.descend(whole.descent);
        }
        whole.inside.forEach(
                (extractor, content) -> split(content, constraints.inside(extractor), descents.inside(extractor)));
    }

    private static Extractor descending(Container container) {
        return container.extractor() == StandardExtractor.ITERABLE
                ? StandardExtractor.LIST_OR_ITERABLE
                : container.extractor();
    }

    static boolean hasValid(Annotation[] annotations) {
        return Stream.of(annotations).anyMatch(Valid.class::isInstance);
    }

    private static Map<Class<?>, Class<?>> conversions(Annotation[] annotations) {
        Map<Class<?>, Class<?>> conversions = new HashMap<>();
        Stream.of(annotations)
                .flatMap(each -> each instanceof ConvertGroup.List several
                        ? Stream.of(several.value())
                        : each instanceof ConvertGroup one ? Stream.of(one) : Stream.<ConvertGroup>empty())
                .forEach(each -> {
                    if (!hasValid(annotations) || conversions.put(each.from(), each.to()) != null) {
                        throw new SchemaException(
                                "",
                                "@ConvertGroup from " + each.from().getSimpleName()
                                        + " is repeated, or has no @Valid beside it.",
                                "Convert each group once, on a value with @Valid.");
                    }
                });
        return conversions;
    }
}
