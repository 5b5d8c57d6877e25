package dev.portcullis.spring.internal.web;

import dev.portcullis.Violation;
import dev.portcullis.internal.arguments.CheckedArguments;
import dev.portcullis.internal.body.CheckedBody;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.engine.Noise;
import dev.portcullis.internal.message.WordedFailure;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.spring.internal.form.FormErrors;
import dev.portcullis.spring.internal.form.TextValues.Fault;
import dev.portcullis.spring.internal.method.Finding;
import dev.portcullis.spring.internal.method.InvalidArguments;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.BindingResult;

/** Gathers all that is wrong with one request: the parameters' violations first, then the bodies'. */
final class Findings {

    private final MethodPlan plan;
    private final List<Argument> arguments;
    private final List<Entry> entries = new ArrayList<>(0);
    private boolean truncated;

    /** The entries that no other explains. Nothing is added once they have been asked for. */
    private @Nullable List<Entry> reported;

    /**
     * @param argument null for a rule on the arguments as a whole, and for an unknown parameter
     * @param path where it is inside the argument
     * @param fault what it was made of, if no rule found it
     * @param inResult whether its argument's BindingResult, if there is one, gets it from a validator of Spring's
     */
    private record Entry(
            @Nullable Argument argument,
            Source source,
            Path path,
            Violation violation,
            @Nullable Fault fault,
            boolean inResult) {
        Entry(@Nullable Argument argument, Path path, Violation violation, @Nullable Fault fault) {
            this(argument, argument == null ? Source.ARGUMENT : argument.source(), path, violation, fault, false);
        }

        Finding finding() {
            return new Finding(source, violation);
        }

        /** Its failure, with a path that starts with the parameter's name. A validator's explains no other. */
        Failure inCall() {
            if (argument == null || inResult || !(violation instanceof WordedFailure worded)) {
                return Failure.at(Path.ROOT, TypeComplaints.REFUSED);
            }
            Failure failure = WordedFailure.failureOf(worded);
            if (argument instanceof BodyArgument || !argument.input().named()) {
                failure = failure.moved(new Path(List.of(argument.input().name()))::plus);
            }
            return isUnconverted() ? failure.asUnbound() : failure;
        }

        boolean isUnconverted() {
            return fault != null
                    || (argument != null
                            && argument.faults().stream()
                                    .anyMatch(each -> each.path().equals(path)));
        }

        List<String> key() {
            return List.of(violation.pointer(), violation.code());
        }

        boolean isAfter(Argument other) {
            return argument == null
                    || argument instanceof BodyArgument
                    || argument.input().index() > other.input().index();
        }
    }

    Findings(MethodPlan plan, List<Argument> arguments) {
        this.plan = plan;
        this.arguments = arguments;
    }

    void addOfParameters(CheckedArguments checked) {
        truncated |= checked.truncated();
        for (int i = 0; i < checked.violations().size(); i++) {
            WordedFailure violation = (WordedFailure) checked.violations().get(i);
            int index = checked.parameters().get(i);
            Argument argument = index < 0 ? null : arguments.get(index);
            Path path = WordedFailure.failureOf(violation).sent();
            if (argument == null) {
                entries.add(new Entry(null, path, violation, null));
            } else if (argument.input().named()) {
                Path inside =
                        new Path(path.segments().subList(1, path.segments().size()));
                entries.add(new Entry(
                        argument,
                        inside,
                        argument instanceof PagingArgument ? violation.sentAs(argument::asSent) : violation,
                        null));
            } else {
                entries.add(new Entry(argument, path, violation.sentAs(argument::asSent), null));
            }
        }
    }

    /**
     * A form's field and a Pageable, or a Pageable and a Sort, may read one request parameter and object alike. The field's
     * violation is the one to keep, since it has the field's message and may have a BindingResult to go to.
     */
    private void dropRepeats() {
        if (arguments.stream().noneMatch(PagingArgument.class::isInstance)) {
            return;
        }

        Set<List<String>> seen = new HashSet<>();
        entries.stream()
                .filter(entry -> !(entry.argument() instanceof PagingArgument))
                .filter(entry -> entry.source() == Source.QUERY || entry.source() == Source.FORM)
                .forEach(entry -> seen.add(entry.key()));
        entries.removeIf(entry -> entry.argument() instanceof PagingArgument && !seen.add(entry.key()));
    }

    void addOfBody(BodyArgument body, CheckedBody checked) {
        truncated |= checked.truncated();
        for (Violation found : checked.violations()) {
            WordedFailure violation = (WordedFailure) found;
            Path path = WordedFailure.failureOf(violation).path();
            entries.add(new Entry(body, path, body.input().named() ? inPart(body, violation) : violation, null));
        }
    }

    /** A part's fields go by its name, and so does the part as a whole. */
    private Violation inPart(BodyArgument part, WordedFailure violation) {
        Failure failure = WordedFailure.failureOf(violation);
        Complaint complaint =
                failure.complaint().equals(TypeComplaints.MISSING_BODY) ? TypeComplaints.REQUIRED : failure.complaint();
        Path name = new Path(List.of(part.input().name()));
        return failure.path().segments().isEmpty() && failure.causes().isEmpty()
                ? plan.wording().violation(part.input(), Path.ROOT, complaint, null)
                : violation.sentAs(name::plus);
    }

    /** Adds what a constraint or a binder's validator has found in an argument, unless a rule has said as much. */
    void addOfValidator(Argument argument, Path path, Violation violation) {
        boolean covered = violation instanceof WordedFailure worded
                && entries.stream()
                        .anyMatch(entry -> !entry.inResult()
                                && argument.equals(entry.argument())
                                && entry.path().equals(path)
                                && WordedFailure.failureOf(worded)
                                        .isCoveredBy(WordedFailure.failureOf((WordedFailure) entry.violation())));
        if (!covered) {
            Violation sent = violation instanceof WordedFailure worded
                            && !argument.input().named()
                    ? worded.sentAs(unused -> argument.asSent(path))
                    : violation;
            entries.add(
                    argument instanceof BodyArgument ? entries.size() : placeFor(argument),
                    new Entry(argument, argument.source(), path, sent, null, true));
        }
    }

    /** Adds a violation that is about no input of the request. */
    void addOfCall(Violation violation) {
        entries.add(new Entry(null, Path.ROOT, violation, null));
    }

    void truncateIf(boolean more) {
        truncated |= more;
    }

    void addUnknown(List<Finding> parameters) {
        parameters.forEach(
                each -> entries.add(new Entry(null, each.source(), Path.ROOT, each.violation(), null, false)));
    }

    /** Adds what the rules couldn't see, where they had no objection. */
    void addFaults() {
        arguments.forEach(this::addFaults);
        dropRepeats();
    }

    private void addFaults(Argument argument) {
        int added = 0;
        for (Fault fault : argument.faults()) {
            if (!hasFailed(argument, fault.path())) {
                if (added++ == plan.limits().errors()) {
                    truncated = true;
                    return;
                }
                WordedFailure violation =
                        plan.wording().violation(argument.input(), fault.path(), fault.complaint(), fault.sent());
                Entry entry = new Entry(argument, fault.path(), violation.sentAs(argument::asSent), fault);
                entries.add(placeFor(argument), entry);
            }
        }
    }

    /** Any error inside an argument explains why it can't be bound as a whole. */
    private boolean hasFailed(Argument argument, Path path) {
        return entries.stream()
                .anyMatch(entry -> argument.equals(entry.argument())
                        && (path.segments().isEmpty() || entry.path().isSamePlaceAs(path)));
    }

    private int placeFor(Argument argument) {
        int place = entries.size();
        while (place > 0 && entries.get(place - 1).isAfter(argument)) {
            place--;
        }
        return place;
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    private List<Entry> withinLimit() {
        return reported().subList(0, Math.min(reported().size(), plan.limits().errors()));
    }

    private boolean isComplete() {
        return !truncated && reported().size() <= plan.limits().errors();
    }

    /** One argument's violation may explain another's, as when a body's date must come after a parameter's. */
    private List<Entry> reported() {
        if (reported == null) {
            BitSet noise = entries.size() < 2
                    ? new BitSet()
                    : Noise.inCall(entries.stream().map(Entry::inCall).toList());
            reported = IntStream.range(0, entries.size())
                    .filter(i -> !noise.get(i))
                    .mapToObj(entries::get)
                    .toList();
        }
        return reported;
    }

    List<Finding> all() {
        return withinLimit().stream().map(Entry::finding).toList();
    }

    InvalidArguments toException(@Nullable Exception setAside) {
        return new InvalidArguments(all(), !isComplete(), setAside);
    }

    /**
     * Gives each violation to its argument's BindingResult, unless one has none, or checking stopped so early that an
     * argument without one may have gone unchecked.
     */
    boolean deliverToBindingResults(Supplier<Locale> language) {
        if (entries.stream().anyMatch(entry -> resultFor(entry) == null)
                || (!isComplete() && arguments.stream().anyMatch(argument -> argument.bindingResult() == null))) {
            return false;
        }
        Locale locale = language.get();
        for (Entry entry : atLeastOneOfEachArgument()) {
            BindingResult result = resultFor(entry);
            if (result != null && entry.argument() != null && !entry.inResult()) {
                deliver(entry, entry.argument(), result, locale);
            }
        }
        return true;
    }

    /** A handler takes an empty BindingResult for a valid argument, even if another argument has the error to blame. */
    private List<Entry> atLeastOneOfEachArgument() {
        List<Entry> listed = new ArrayList<>(withinLimit());
        Set<@Nullable Argument> failed = new HashSet<>();
        listed.forEach(entry -> failed.add(entry.argument()));
        entries.stream().filter(entry -> failed.add(entry.argument())).forEach(listed::add);
        return listed;
    }

    private static @Nullable BindingResult resultFor(Entry entry) {
        return entry.argument() == null ? null : entry.argument().bindingResult();
    }

    private static void deliver(Entry entry, Argument argument, BindingResult result, Locale locale) {
        String code = entry.violation().code();
        String message = entry.violation().message(locale);
        if (entry.path().segments().isEmpty()) {
            result.addError(FormErrors.ofObject(result, code, message));
            return;
        }
        String field = argument.asField(entry.path());
        Object sent = argument.sentAt(entry.path());
        result.addError(FormErrors.ofField(result, field, sent, entry.isUnconverted(), code, message));
    }
}
