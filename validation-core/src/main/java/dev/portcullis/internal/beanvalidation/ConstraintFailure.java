package dev.portcullis.internal.beanvalidation;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.data.ObjectStep.Whole;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.message.Wording;
import dev.portcullis.internal.tree.Notes;
import dev.portcullis.internal.tree.Stage;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Valid;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One failed constraint. It gives Portcullis's failure for any spelling of its path, or Bean Validation's violation. */
public final class ConstraintFailure {

    /** Stands for the constraint where it is a limit that has refused a value. */
    private static final DeclaredConstraint LIMIT = new DeclaredConstraint(() -> Valid.class, Object.class);

    /**
     * What was checked.
     *
     * @param bean the object, or the one whose method it is
     * @param method null unless {@code values} are its arguments, or its return value alone
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Subject(
            @Nullable Object bean,
            Class<?> type,
            @Nullable Method method,
            @Nullable Object @Nullable [] values) {}

    final Subject subject;
    private final List<ObjectStep> steps;
    private final @Nullable FailureReport report;
    private final Complaint complaint;
    final @Nullable Object value;
    final BeanValidator validator;

    /** The steps to the value that was judged, without a validator's own path. */
    final List<ObjectStep> judged;

    /** {@code found} has the evaluator's path. */
    ConstraintFailure(Subject subject, Failure found, BeanValidator validator) {
        this.subject = subject;
        this.validator = validator;
        this.report = FailureReport.in(found.complaint());
        ConstraintViolation<?> provided = report == null ? null : report.provided();
        this.value = provided == null ? found.input() : provided.getInvalidValue();
        this.complaint = report == null ? found.complaint() : report.complaintAbout(value);
        this.judged = Arrays.asList(found.path().segments().toArray(new ObjectStep[0]));
        this.steps = report == null || report.below().isEmpty() ? judged : goneOn(judged, report.below());
    }

    private ConstraintFailure(ConstraintFailure whole, List<ObjectStep> steps) {
        Object argument = requireNonNull(whole.subject.values())[whole.parameter()];
        this.subject = new Subject(argument, argument == null ? Object.class : argument.getClass(), null, null);
        this.judged = whole.judged.isEmpty() ? whole.judged : whole.judged.subList(1, whole.judged.size());
        this.steps = steps;
        this.report = whole.report;
        this.complaint = whole.complaint;
        this.value = whole.value;
        this.validator = whole.validator;
    }

    /** A validator's own path takes the place of the step to an object or to all arguments. */
    private static List<ObjectStep> goneOn(List<ObjectStep> judged, List<ObjectStep> below) {
        List<ObjectStep> steps = new ArrayList<>(judged);
        ObjectStep last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
        if (last == Whole.BEAN || (last == Whole.ARGUMENTS && below.get(0) instanceof ObjectStep.Parameter)) {
            steps.remove(steps.size() - 1);
        } else if (last instanceof ObjectStep.Element) {
            steps.add(Whole.ELEMENT);
        }
        steps.addAll(below);
        return steps;
    }

    /** The way from what was checked to the invalid value. */
    public List<ObjectStep> steps() {
        return Collections.unmodifiableList(steps);
    }

    /** The index of the argument that it is in, or -1. */
    public int parameter() {
        return !steps.isEmpty() && steps.get(0) instanceof ObjectStep.Parameter parameter ? parameter.index() : -1;
    }

    /** The same failure, as if its argument had been checked alone. */
    public ConstraintFailure inArgument() {
        return parameter() < 0 ? this : new ConstraintFailure(this, steps.subList(1, steps.size()));
    }

    /** Leaves out each failure that a client could not tell from an earlier one, as with {@code @NotNull @NotBlank}. */
    public static List<ConstraintFailure> distinct(List<ConstraintFailure> failures) {
        if (failures.size() < 2) {
            return failures;
        }
        Set<List<Object>> said = new HashSet<>();
        return failures.stream()
                .filter(each -> {
                    String template = each.template();
                    boolean usual = ConstraintMessages.isUsual(template, each.constraint());
                    return said.add(List.of(each.steps, each.complaint, usual ? "" : template));
                })
                .toList();
    }

    /** The failure at a path that stands for its steps. */
    public Failure at(Path path) {
        FailureReport known = report;
        boolean usual = known == null
                || (known.provided() == null && validator.messages().isAlwaysUsual(known));
        return failure(
                path,
                known == null || usual
                        ? complaint
                        : complaint.worded((Complaint.Verbatim) locale -> own(known, path, locale)));
    }

    private Failure failure(Path path, Complaint said) {
        long wildcards = 0;
        for (int i = 0; i < Math.min(path.segments().size(), Long.SIZE); i++) {
            Object segment = path.segments().get(i);
            wildcards |= segment instanceof Integer || isKey(segment) ? 1L << i : 0;
        }
        boolean ofKey = !steps.isEmpty()
                && steps.get(steps.size() - 1) instanceof ObjectStep.Element element
                && element.access() == ObjectStep.Access.AS_KEY;
        return new Failure(
                path, path, wildcards, ofKey ? said.aboutKey() : said, Stage.VALUE, value, Notes.NONE, List.of());
    }

    private boolean isKey(Object segment) {
        for (ObjectStep step : steps) {
            if (step instanceof ObjectStep.Element element
                    && element.key() != null
                    && Containers.name(element.key()).equals(segment)) {
                return true;
            }
        }
        return false;
    }

    private @Nullable String own(FailureReport known, Path path, Locale locale) {
        String text = validator
                .messages()
                .of(
                        known,
                        value,
                        locale,
                        () -> validator
                                .wording()
                                .violation(failure(path, complaint))
                                .message(locale));
        ConstraintViolation<?> provided = known.provided();
        boolean worded = text == null && ConstraintComplaints.isStandard(known.constraint());
        return provided == null || worded ? text : provided.getMessage();
    }

    /** Bean Validation's form of some failures. It gives the items of a set no index, so equal ones there count once. */
    public static Set<ConstraintViolation<Object>> asViolations(List<ConstraintFailure> failures) {
        Set<ConstraintViolation<Object>> violations = new LinkedHashSet<>();
        failures.forEach(failure -> violations.add(new JakartaViolation(failure)));
        return violations;
    }

    /** The failure that a violation stands for, or null if it is a provider's. */
    public static @Nullable ConstraintFailure behind(ConstraintViolation<?> violation) {
        return violation instanceof JakartaViolation own ? own.failure() : null;
    }

    ConstraintDescriptor<?> constraint() {
        return report == null ? LIMIT : report.constraint();
    }

    String template() {
        return report == null ? LIMIT.getMessageTemplate() : report.template();
    }

    boolean hasConstraintOf(ConstraintFailure other) {
        return template().equals(other.template())
                && constraint().getAnnotation().equals(other.constraint().getAnnotation());
    }

    /** A field and its getter may both lead to the same failure. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ConstraintFailure that
                && steps.equals(that.steps)
                && (value == that.value || (value instanceof Comparable && value.equals(that.value)))
                && hasConstraintOf(that);
    }

    @Override
    public int hashCode() {
        return steps.hashCode();
    }

    /** The path and the code, and never the value. */
    @Override
    public String toString() {
        return Wording.BUILT_IN
                .violation(Failure.at(ObjectStep.inJavaNames(steps), complaint))
                .toString();
    }
}
