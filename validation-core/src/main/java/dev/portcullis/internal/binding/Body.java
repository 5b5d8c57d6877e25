package dev.portcullis.internal.binding;

import dev.portcullis.internal.binding.Conformer.Coercion;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.engine.Evaluation;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.types.TypeChecks;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.exc.InvalidDefinitionException;

/** One request's body: bound at once, since method security may need it, and checked later. Not thread-safe. */
public final class Body {

    private static final int LARGE = 256 * 1024;

    private final BodyContract contract;
    /** Null unless the body is large. */
    private final @Nullable Footprint footprint;

    private final ScalarForms forms;
    private final Conformer conformer;
    private @Nullable Object sent;
    private @Nullable Object conformed;
    private @Nullable Failure unreadable;
    private final Binding first;

    Body(BodyContract contract, byte[] bytes, @Nullable Charset charset, BodyParser.Framing framing) {
        this.contract = contract;
        this.footprint = bytes.length > LARGE ? new Footprint() : null;
        this.forms = new ScalarForms(contract.settings);
        this.conformer = conformer(contract.terms.strictTypes() ? Coercion.REFUSED : Coercion.APPLIED, false);
        Object parsed;
        try {
            parsed = contract.binder.unwrapRoot(contract.parser.parse(bytes, charset, framing, footprint));
            conformed = Values.exists(parsed) ? conformer.conform(parsed, contract.slot) : parsed;
        } catch (Unreadable fault) {
            unreadable = fault.failure();
            parsed = Values.ABSENT;
            conformed = Values.ABSENT;
        }
        this.sent = conformer.coerced() ? parsed : null;
        this.first = new Binding(null);
    }

    private Conformer conformer(Coercion coercion, boolean last) {
        return new Conformer(forms, contract.terms, coercion, last);
    }

    /** The normalized object; null if the body is absent or cannot be bound. */
    public @Nullable Object value() {
        return first.value;
    }

    public boolean isBound() {
        return first.isBound();
    }

    /** The body as its rules see it, or null if there is none. */
    public @Nullable Object data() {
        Object prepared = first.evaluation.prepared();
        return prepared == Values.ABSENT ? null : prepared;
    }

    /** Runs every check, with the look-ups. */
    public Checked check(Map<String, ?> parameters) {
        // A default or an exclusion that reads a parameter has had to do without it so far.
        Binding binding = first.outer.asked() && !parameters.isEmpty() ? new Binding(parameters) : first;
        binding.outer.fill(parameters);
        boolean same = binding == first || Objects.equals(binding.finished, first.finished);
        return checked(same ? first.value : binding.value, binding.verdict(true));
    }

    /** Tells why the body is not bound, and asks nothing outside. */
    public Checked bindingFailures() {
        return checked(first.value, first.isBound() ? Verdict.VALID : first.verdict(false));
    }

    private Checked checked(@Nullable Object value, Verdict verdict) {
        if (verdict.failures().isEmpty()) {
            return new Checked(value, List.of(), false);
        }
        List<Failure> failures = verdict.failures().stream()
                .map(failure -> failure.sentAs(this::asSent))
                .toList();
        return new Checked(value, contract.wording.violations(failures), verdict.truncated());
    }

    private Path asSent(Path path) {
        List<Object> segments = new ArrayList<>();
        Object value = conformed;
        for (Object segment : path.segments()) {
            segments.add(value instanceof Members members ? members.names().asSent(segment.toString()) : segment);
            value = Containers.get(value, segment.toString());
        }
        return Values.exists(conformed) ? contract.binder.wrapRoot(new Path(segments)) : path;
    }

    /** The body normalized and bound, given the parameters or without them. */
    private final class Binding {

        final Outer outer;
        final Evaluation evaluation;

        @Nullable
        Object finished;

        @Nullable
        Object value;

        private @Nullable Failure fault = unreadable;
        private @Nullable RuntimeException refusal;
        /** Whether a limit stopped the rules halfway. */
        private boolean unfinished;

        private boolean hopeless;
        private boolean tooHeavy;
        private @Nullable Verdict typeVerdict;
        private Verdict early = Verdict.VALID;

        private boolean doubtful = conformer.doubtful();

        Binding(@Nullable Map<String, ?> parameters) {
            Conformer afterRules = conformer(Coercion.APPLIED, true);
            outer = new Outer(afterRules, parameters);
            evaluation = contract.rules.prepare(conformed, outer);
            if (!Values.exists(conformed)) {
                boolean wanted = fault == null && contract.required;
                fault = wanted ? Failure.at(Path.ROOT, Complaint.of("required").as("body")) : fault;
                return;
            }
            early = footprint == null ? Verdict.VALID : manyPlainFailures();
            // These outrank what the type could say of the same values, so the answer is full without it.
            hopeless = early.truncated() && early.failures().stream().noneMatch(each -> each.stage() == Stage.VALUE);
            if (hopeless) {
                finished = Values.ABSENT;
                return;
            }
            finished = evaluation.finish();
            unfinished = finished == Values.ABSENT
                    && contract.rules.tree().excluded().isNever();
            if (finished != Values.ABSENT && (finished != conformed || contract.omits)) {
                try {
                    finished = afterRules.conform(finished, contract.slot);
                    doubtful = afterRules.doubtful();
                } catch (Unreadable twice) {
                    fault = twice.failure();
                }
            }
            bind();
        }

        private void bind() {
            // Millions of objects are not worth making for a body that is known to be wrong throughout.
            hopeless = footprint != null && (early.truncated() || ofType().truncated());
            if (finished == null || finished == Values.ABSENT || !isBound()) {
                return;
            }
            tooHeavy = footprint != null && !footprint.hasRoomToBind(finished, contract.slot);
            if (tooHeavy) {
                return;
            }
            try {
                value = contract.binder.bind(finished);
            } catch (RuntimeException refused) {
                refusal = refused;
            }
        }

        /** Nothing counts that a parameter, which is not known yet, could change. */
        private Verdict manyPlainFailures() {
            Outer unknown = new Outer(null, null);
            Verdict verdict =
                    contract.plainRules.prepare(evaluation.prepared(), unknown).check();
            return verdict.truncated() && !unknown.asked() && !outer.asked() ? verdict : Verdict.VALID;
        }

        boolean isBound() {
            return fault == null
                    && refusal == null
                    && !unfinished
                    && !hopeless
                    && !tooHeavy
                    && !forms.refusals().tooMany();
        }

        Verdict verdict(boolean withRules) {
            if (fault != null) {
                return new Verdict(List.of(fault), false);
            }
            Verdict ofType = ofType();
            Verdict ofRules = !withRules ? early : evaluation.check(failedIn(ofType));
            List<Failure> ofObject =
                    withRules && value != null ? inputPaths().of(contract.bound.failures(finished)) : List.of();
            if (isBound() && ofType.failures().isEmpty() && ofObject.isEmpty() && sent == null) {
                return ofRules;
            }
            Report report = new Report(ofRules, contract.rules.tree(), contract.order);
            if (withRules) {
                asSentFailures().forEach(report::replace);
            }
            report.addOfType(ofType);
            ofObject.forEach(report::add);
            addRefusal(report);
            return report.verdict(contract.settings.limits().errors());
        }

        private Verdict ofType() {
            // With too many refusals the rest was left unread, so no rule may make up for them.
            Object data = forms.refusals().tooMany() ? conformed : finished;
            if (!Values.exists(data) || (!doubtful && isBound())) {
                return Verdict.VALID;
            }
            if (typeVerdict == null) {
                Verdict verdict = contract.types.prepare(data, Map.of()).check();
                typeVerdict = new Verdict(inputPaths().of(verdict.failures()), verdict.truncated());
            }
            return typeVerdict;
        }

        private InputPaths inputPaths() {
            return new InputPaths(contract.rules.tree(), evaluation.prepared());
        }

        private Predicate<Path> failedIn(Verdict ofType) {
            return path -> ofType.failures().stream()
                    .anyMatch(failure -> failure.path().equals(path));
        }

        /** The mapper takes 123 for a String, but the rule {@code string} is about what was sent. */
        private List<Failure> asSentFailures() {
            if (sent == null) {
                return List.of();
            }
            Object uncoerced = conformer(Coercion.LEFT, false).conform(sent, contract.slot);
            return contract.ruleTypes.prepare(uncoerced, new Outer(null, outer)).check(path -> true).failures().stream()
                    .filter(failure -> failure.stage() == Stage.TYPE)
                    .toList();
        }

        private void addRefusal(Report report) {
            if (refusal instanceof InvalidDefinitionException serverFault) {
                throw serverFault;
            }
            Path place = refusal == null ? Path.ROOT : inputPaths().of(Binder.placeOf(refusal, finished));
            if (!isBound() && !report.explains(place)) {
                (refusal == null
                                ? List.of(Failure.at(
                                        place,
                                        tooHeavy ? Complaint.past(Footprint.limit(), "limit") : TypeChecks.REFUSED))
                                : Binder.failures(refusal, place))
                        .forEach(report::add);
            }
        }
    }
}
