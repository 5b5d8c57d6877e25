package dev.portcullis.internal.beanvalidation;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Scope;
import dev.portcullis.internal.type.JavaProperty;
import jakarta.validation.ConstraintTarget;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ValidationException;
import jakarta.validation.constraintvalidation.SupportedValidationTarget;
import jakarta.validation.constraintvalidation.ValidationTarget;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Chooses and runs the application's own ConstraintValidators. */
record ApplicationValidators(Function<Class<?>, Object> factory, Clock clock) {

    /** The check of a constraint by the validator for the most specific type. Throws if there is not exactly one. */
    Constraint check(DeclaredConstraint constraint, Class<?> type, boolean across) {
        List<Class<?>> fitting = Generics.mostSpecific(
                constraint.getConstraintValidatorClasses().stream()
                        .filter(each -> supports(each, across) && typeOf(each).isAssignableFrom(type))
                        .<Class<?>>map(each -> each)
                        .toList(),
                ApplicationValidators::typeOf);
        if (fitting.size() != 1) {
            throw new SchemaException(
                    "",
                    constraint + " has " + (fitting.isEmpty() ? "no" : "more than one") + " validator for a "
                            + type.getSimpleName() + ".",
                    "Remove it, or give it one for that type.");
        }
        requireStandardApi(fitting.get(0));
        Complaint complaint = FailureReport.of(constraint).asComplaint();
        return Constraint.inScope(complaint.code(), new Running(constraint, fitting.get(0), this))
                .saying(complaint)
                .seeingNull();
    }

    private static Class<?> typeOf(Class<?> validator) {
        return Generics.erasure(Generics.argument(validator, ConstraintValidator.class, 1));
    }

    private static boolean supports(Class<?> validator, boolean across) {
        SupportedValidationTarget targets = validator.getAnnotation(SupportedValidationTarget.class);
        return targets == null
                ? !across
                : List.of(targets.value())
                        .contains(across ? ValidationTarget.PARAMETERS : ValidationTarget.ANNOTATED_ELEMENT);
    }

    /** Whether a constraint on a method is about its parameters, and not about its return value. */
    static boolean isAcrossParameters(DeclaredConstraint constraint, Method method) {
        boolean across = can(constraint, true);
        if (!across || !can(constraint, false)) {
            return across;
        }
        ConstraintTarget target = constraint.getValidationAppliesTo();
        if (target != null && target != ConstraintTarget.IMPLICIT) {
            return target == ConstraintTarget.PARAMETERS;
        }
        if (method.getParameterCount() > 0 && method.getReturnType() != void.class) {
            throw new SchemaException(
                    "", constraint + " could mean the parameters or the return value.", "Set validationAppliesTo.");
        }
        return method.getParameterCount() > 0;
    }

    private static boolean can(DeclaredConstraint constraint, boolean across) {
        List<? extends Class<?>> validators = constraint.getConstraintValidatorClasses();
        if (!validators.isEmpty()) {
            return validators.stream().anyMatch(each -> supports(each, across));
        }
        return constraint.parts().isEmpty()
                ? supports(constraint.type(), across)
                : constraint.parts().stream().allMatch(part -> can(part, across));
    }

    /** A validator that asks its context for Hibernate's own would fail only once it is given an invalid value. */
    private static void requireStandardApi(Class<?> validator) {
        for (Class<?> type : JavaProperty.lineage(validator)) {
            try (InputStream file =
                    type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
                if (file != null
                        && new String(file.readAllBytes(), StandardCharsets.ISO_8859_1)
                                .contains("org/hibernate/validator/constraintvalidation/")) {
                    throw new SchemaException(
                            "",
                            validator.getSimpleName() + " uses Hibernate Validator's own API, which Portcullis lacks.",
                            "Use only jakarta.validation in it.");
                }
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        }
    }

    /** The validator is made when it is first needed, since the beans that it takes may not exist before. */
    private static final class Running implements Judge.InScope {
        private final DeclaredConstraint constraint;
        private final Class<?> type;
        private final ApplicationValidators owner;
        private volatile @Nullable ConstraintValidator<Annotation, Object> made;

        Running(DeclaredConstraint constraint, Class<?> type, ApplicationValidators owner) {
            this.constraint = constraint;
            this.type = type;
            this.owner = owner;
        }

        /** It holds no lock, since making a bean may validate. Threads may each make one, which does no harm. */
        @SuppressWarnings("unchecked") // It was chosen for this annotation and for the value's type.
        private ConstraintValidator<Annotation, Object> validator() {
            ConstraintValidator<Annotation, Object> validator = made;
            if (validator == null) {
                validator = (ConstraintValidator<Annotation, Object>) owner.factory.apply(type);
                validator.initialize(constraint.getAnnotation());
                made = validator;
            }
            return validator;
        }

        @Override
        public boolean test(@Nullable Object value, Scope scope) {
            ValidatorContext context = new ValidatorContext(constraint, owner.clock);
            try {
                if (validator().isValid(value, context)) {
                    return true;
                }
            } catch (ValidationException | LimitReached passedOn) {
                throw passedOn;
            } catch (RuntimeException failure) {
                throw new ValidationException(type.getName() + " has failed.", failure);
            }
            context.reports().forEach(report -> scope.reject(Path.ROOT, report.asComplaint()));
            return false;
        }
    }
}
