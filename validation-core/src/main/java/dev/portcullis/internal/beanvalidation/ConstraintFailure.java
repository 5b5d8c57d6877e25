package dev.portcullis.internal.beanvalidation;
import java.util.stream.IntStream;
import java.util.LinkedHashSet;
import java.util.HashSet;
import java.util.Set;
import java.util.ArrayList;
import java.util.Collections;
import dev.portcullis.internal.data.Complaint;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.ConstraintViolation;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.engine.Failure;
import java.util.List;
import java.util.Locale;
import java.lang.reflect.Method;
import dev.portcullis.internal.tree.Notes;
import org.jspecify.annotations.Nullable;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.tree.Stage;
import jakarta.validation.Valid;
import dev.portcullis.internal.message.Wording;
import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.ObjectStep.Whole;

/** One failed constraint. It is Bean Validation's violation, and gives Portcullis's failure for any spelling of its path. */
public final class ConstraintFailure implements ConstraintViolation<Object> {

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

    private final Subject subject;
    private final List<ObjectStep> steps;
    private final @Nullable Breach breach;
    private final Complaint complaint;
    private final @Nullable Object value;
    private final BeanValidator validator;

    /** {@code found} has the evaluator's path. */
    ConstraintFailure(Subject subject, Failure found, BeanValidator validator) {
        this.subject = subject;
        this.validator = validator;
        this.breach = Breach.in(found.complaint());
        ConstraintViolation<?> provided = breach == null ? null : breach.provided();
        this.value = provided == null ? found.input() : provided.getInvalidValue();
        this.complaint = breach == null ? found.complaint() : ConstraintComplaints.of(breach.constraint(), value);
        this.steps = new ArrayList<>(found.path().segments().size());
        found.path().segments().forEach(segment -> steps.add((ObjectStep) segment));
        if (breach != null && !breach.below().isEmpty()) {
            goOn(breach.below());
        }
    }

    private ConstraintFailure(ConstraintFailure whole, List<ObjectStep> steps) {
        this.subject = new Subject(null, Object.class, null, null);
        this.steps = steps;
        this.breach = whole.breach;
        this.complaint = whole.complaint;
        this.value = whole.value;
        this.validator = whole.validator;
    }

    /** A validator's own path takes the place of the step to an object or to all arguments. */
    private void goOn(List<ObjectStep> below) {
        ObjectStep last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
        if (last == Whole.BEAN || (last == Whole.ARGUMENTS && below.get(0) instanceof ObjectStep.Parameter)) {
            steps.remove(steps.size() - 1);
        } else if (last instanceof ObjectStep.Element) {
            steps.add(Whole.ELEMENT);
        }
        steps.addAll(below);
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
        Set<List<Object>> said = new HashSet<>();
        return failures.stream()
                .filter(each -> {
                    String template = each.getMessageTemplate();
                    boolean usual = ConstraintMessages.isUsual(template, each.getConstraintDescriptor());
                    return said.add(List.of(each.steps, each.complaint, usual ? "" : template));
                })
                .toList();
    }

    /** Bean Validation gives the items of a set no index, so one that a collection holds twice is one violation. */
    public static Set<ConstraintViolation<Object>> asViolations(List<ConstraintFailure> failures) {
        Set<ConstraintViolation<Object>> violations = new LinkedHashSet<>();
        List<ConstraintFailure> unindexed = new ArrayList<>(0);
        for (ConstraintFailure failure : failures) {
            if (failure.steps.stream().noneMatch(ConstraintFailure::isTurn)) {
                violations.add(failure);
            } else if (unindexed.stream().noneMatch(failure::differsOnlyInTurns)) {
                unindexed.add(failure);
                violations.add(failure);
            }
        }
        return violations;
    }

    private static boolean isTurn(ObjectStep step) {
        return step instanceof ObjectStep.Element element && element.access() == ObjectStep.Access.TURN;
    }

    private boolean differsOnlyInTurns(ConstraintFailure other) {
        return value == other.value
                && steps.size() == other.steps.size()
                && IntStream.range(0, steps.size())
                        .allMatch(i -> isTurn(steps.get(i)) ? isTurn(other.steps.get(i)) : steps.get(i).equals(other.steps.get(i)))
                && hasConstraintOf(other)
                && getLeafBean() == other.getLeafBean();
    }

    private boolean hasConstraintOf(ConstraintFailure other) {
        return getMessageTemplate().equals(other.getMessageTemplate())
                && getConstraintDescriptor().getAnnotation().equals(other.getConstraintDescriptor().getAnnotation());
    }

    /** The failure at a path that stands for its steps. */
    public Failure at(Path path) {
        Failure usual = failure(path, complaint);
        Breach known = breach;
        return known == null ? usual : failure(path, complaint.worded((Complaint.Verbatim) locale -> own(known, usual, locale)));
    }

    private Failure failure(Path path, Complaint said) {
        long wildcards = 0;
        for (int i = 0; i < Math.min(path.segments().size(), Long.SIZE); i++) {
            Object segment = path.segments().get(i);
            boolean key = steps.stream()
                    .anyMatch(step -> step instanceof ObjectStep.Element element
                            && element.key() != null
                            && Containers.name(element.key()).equals(segment));
            wildcards |= key || segment instanceof Integer ? 1L << i : 0;
        }
        return new Failure(path, path, wildcards, said, Stage.VALUE, value, Notes.NONE, List.of());
    }

    private @Nullable String own(Breach known, Failure usual, Locale locale) {
        String text = validator
                .messages()
                .of(known, value, locale, () -> validator.wording().violation(usual).message(locale));
        ConstraintViolation<?> provided = known.provided();
        boolean worded = text == null && ConstraintComplaints.isStandard(known.constraint());
        return provided == null || worded ? text : provided.getMessage();
    }

    @Override
    public String getMessage() {
        Path path = ObjectStep.inJavaNames(steps);
        Method method = subject.method();
        if (method != null && parameter() >= 0) {
            path = new Path(List.of(method.getParameters()[parameter()].getName())).plus(path);
        }
        return validator.wording().violation(at(path)).message(validator.locale());
    }

    @Override
    public String getMessageTemplate() {
        return breach == null ? LIMIT.defaultTemplate() : breach.template();
    }

    @Override
    public @Nullable Object getRootBean() {
        return subject.bean();
    }

    @Override
    @SuppressWarnings("unchecked") // Any class is that of an Object.
    public Class<Object> getRootBeanClass() {
        return (Class<Object>) subject.type();
    }

    /** It is found by reading the properties on the way again, since hardly anyone asks. */
    @Override
    public @Nullable Object getLeafBean() {
        Object leaf = subject.bean();
        Object current = leaf;
        int own = steps.size() - (breach == null ? 0 : breach.below().size());
        for (ObjectStep step : steps.subList(0, Math.max(own, 0))) {
            if (step instanceof ObjectStep.Property property) {
                leaf = current;
                current = current == null ? null : validator.read(current, property);
            } else if (step instanceof ObjectStep.Element element) {
                current = element.value();
            } else if (step instanceof ObjectStep.Parameter || step == Whole.RETURN_VALUE) {
                current = requireNonNull(subject.values())[Math.max(parameter(), 0)];
            } else if (step == Whole.BEAN) {
                leaf = current;
            }
        }
        return leaf;
    }

    @Override
    public @Nullable Object @Nullable [] getExecutableParameters() {
        return steps.contains(Whole.RETURN_VALUE) ? null : subject.values();
    }

    @Override
    public @Nullable Object getExecutableReturnValue() {
        return steps.contains(Whole.RETURN_VALUE) ? requireNonNull(subject.values())[0] : null;
    }

    @Override
    public jakarta.validation.Path getPropertyPath() {
        return PropertyPath.of(steps, subject.method());
    }

    @Override
    public @Nullable Object getInvalidValue() {
        return value;
    }

    @Override
    public ConstraintDescriptor<?> getConstraintDescriptor() {
        return breach == null ? LIMIT : breach.constraint();
    }

    @Override
    public <U> U unwrap(Class<U> type) {
        return Unwrap.as(this, type);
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
        return Wording.BUILT_IN.violation(Failure.at(ObjectStep.inJavaNames(steps), complaint)).toString();
    }
}
