package dev.portcullis.internal.beanvalidation;

import static java.util.Objects.requireNonNull;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Complaint;
import jakarta.validation.ConstraintTarget;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.OverridesAttribute;
import jakarta.validation.Payload;
import jakarta.validation.ReportAsSingleViolation;
import jakarta.validation.groups.Default;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ValidateUnwrappedValue;
import jakarta.validation.valueextraction.Unwrapping;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One constraint annotation, with the constraints that it is composed of. Equal annotations in one class count as one. */
final class DeclaredConstraint implements ConstraintDescriptor<Annotation> {
    private final Annotation annotation;
    private final Map<String, Object> attributes;
    private final Set<Class<?>> groups = new LinkedHashSet<>();
    private final List<DeclaredConstraint> parts;

    private final String template;

    // Threads may each make these, which does no harm.
    private @Nullable Complaint aboutText;
    private @Nullable Complaint aboutOthers;

    /** The class or interface in which it is written. */
    final Class<?> host;

    DeclaredConstraint(Annotation annotation, Class<?> host) {
        this(annotation, host, List.of());
    }

    private DeclaredConstraint(Annotation annotation, Class<?> host, List<Class<?>> composing) {
        this.annotation = annotation;
        this.host = host;
        this.attributes = Annotations.attributes(annotation);
        this.template = (String) attributes.getOrDefault("message", "");
        groups.addAll(List.of((Class<?>[]) attributes.getOrDefault("groups", new Class<?>[0])));
        if (groups.isEmpty()) {
            groups.add(Default.class);
        }
        if (composing.contains(type())) {
            throw new SchemaException("", this + " is composed of itself.", "Take it off its own declaration.");
        }
        this.parts =
                readParts(Stream.concat(composing.stream(), Stream.of(type())).toList());
    }

    private List<DeclaredConstraint> readParts(List<Class<?>> composing) {
        Map<Class<?>, Integer> counts = new HashMap<>();
        List<DeclaredConstraint> found = new ArrayList<>(0);
        for (Annotation part : Annotations.constraints(type().getDeclaredAnnotations())) {
            int index = counts.merge(part.annotationType(), 1, Integer::sum) - 1;
            found.add(new DeclaredConstraint(Annotations.with(part, handedTo(part, index)), host, composing));
        }
        return found;
    }

    /** A part's attributes. It takes this constraint's groups and payload, and what this one overrides. */
    private Map<String, Object> handedTo(Annotation part, int index) {
        Map<String, Object> handed = new TreeMap<>(Annotations.attributes(part));
        for (String inherited : List.of("groups", "payload", "validationAppliesTo")) {
            handed.computeIfPresent(inherited, attributes::getOrDefault);
        }
        for (Method attribute : type().getDeclaredMethods()) {
            for (OverridesAttribute override : attribute.getAnnotationsByType(OverridesAttribute.class)) {
                if (override.constraint() == part.annotationType()
                        && (override.constraintIndex() < 0 || override.constraintIndex() == index)) {
                    String name = override.name().isEmpty() ? attribute.getName() : override.name();
                    if (handed.replace(name, attribute(attribute.getName())) == null) {
                        throw new SchemaException(
                                "",
                                this + " overrides \"" + name + "\", which @"
                                        + part.annotationType().getSimpleName() + " lacks.",
                                "Correct its @OverridesAttribute.");
                    }
                }
            }
        }
        return handed;
    }

    Class<? extends Annotation> type() {
        return annotation.annotationType();
    }

    Object attribute(String name) {
        return requireNonNull(attributes.get(name), name);
    }

    List<DeclaredConstraint> parts() {
        return parts;
    }

    /** An interface is also the group of the default constraints that are written in it. */
    boolean isInAny(Set<Class<?>> wanted) {
        return !Collections.disjoint(groups, wanted) || (groups.contains(Default.class) && wanted.contains(host));
    }

    /** The same as {@link ConstraintComplaints#of}, made once. */
    Complaint complaintAbout(@Nullable Object value) {
        if (value instanceof CharSequence) {
            aboutText = aboutText == null ? ConstraintComplaints.of(this, value) : aboutText;
            return aboutText;
        }
        aboutOthers = aboutOthers == null ? ConstraintComplaints.of(this, value) : aboutOthers;
        return aboutOthers;
    }

    @Override
    public Annotation getAnnotation() {
        return annotation;
    }

    @Override
    public String getMessageTemplate() {
        return template;
    }

    @Override
    public Set<Class<?>> getGroups() {
        return Collections.unmodifiableSet(groups);
    }

    @Override
    public Set<Class<? extends Payload>> getPayload() {
        return Stream.of((Class<?>[]) attributes.getOrDefault("payload", new Class<?>[0]))
                .<Class<? extends Payload>>map(each -> each.asSubclass(Payload.class))
                .collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public @Nullable ConstraintTarget getValidationAppliesTo() {
        return (ConstraintTarget) attributes.get("validationAppliesTo");
    }

    @Override
    @SuppressWarnings("unchecked") // The specification has each validator take the annotation that names it.
    public List<Class<? extends ConstraintValidator<Annotation, ?>>> getConstraintValidatorClasses() {
        jakarta.validation.Constraint declared = type().getAnnotation(jakarta.validation.Constraint.class);
        List<?> classes = declared == null ? List.of() : List.of(declared.validatedBy());
        return (List<Class<? extends ConstraintValidator<Annotation, ?>>>) classes;
    }

    @Override
    public Map<String, Object> getAttributes() {
        return attributes;
    }

    @Override
    public Set<ConstraintDescriptor<?>> getComposingConstraints() {
        return new LinkedHashSet<>(parts);
    }

    @Override
    public boolean isReportAsSingleViolation() {
        return type().isAnnotationPresent(ReportAsSingleViolation.class);
    }

    @Override
    public ValidateUnwrappedValue getValueUnwrapping() {
        Set<Class<? extends Payload>> payload = getPayload();
        if (payload.contains(Unwrapping.Unwrap.class)) {
            return ValidateUnwrappedValue.UNWRAP;
        }
        return payload.contains(Unwrapping.Skip.class) ? ValidateUnwrappedValue.SKIP : ValidateUnwrappedValue.DEFAULT;
    }

    @Override
    public <U> U unwrap(Class<U> type) {
        return Unwrap.as(this, type);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DeclaredConstraint that && host == that.host && annotation.equals(that.annotation);
    }

    @Override
    public int hashCode() {
        return annotation.hashCode();
    }

    /** Such as {@code @NotBlank}. */
    @Override
    public String toString() {
        return "@" + type().getSimpleName();
    }
}
