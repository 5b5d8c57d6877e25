package dev.portcullis.internal.body;

import dev.portcullis.internal.body.ReadResult.Bound;
import dev.portcullis.internal.body.ReadResult.OverLimit;
import dev.portcullis.internal.body.ReadResult.Read;
import dev.portcullis.internal.body.ReadResult.Refused;
import dev.portcullis.internal.body.ReadResult.Unreadable;
import dev.portcullis.internal.compile.ResultBinding;
import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.engine.Evaluation;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.engine.Noise;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.input.FailureMerger;
import dev.portcullis.internal.input.ParameterScope;
import dev.portcullis.internal.jackson.BoundParts;
import dev.portcullis.internal.message.RepeatedMessages;
import dev.portcullis.internal.tree.Coverage;
import dev.portcullis.internal.type.DataConverter;
import dev.portcullis.internal.type.TypeComplaints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One request's body: bound at once, since method security may need it, and checked later. Not thread-safe. */
public final class Body {
    private final BodyRules rules;
    private final ReadResult result;
    private final BoundParts parts;
    private final ParameterScope scope;
    private final @Nullable String rootName;
    private final DataConverter converter;

    Body(
            BodyRules rules,
            ReadResult result,
            BoundParts parts,
            ParameterScope scope,
            @Nullable String rootName,
            DataConverter converter) {
        this.converter = converter;
        this.rules = rules;
        this.result = result;
        this.parts = parts;
        this.scope = scope;
        this.rootName = rootName;
    }

    /** The normalized object; null if the body is absent or cannot be bound. */
    public @Nullable Object value() {
        return result instanceof Bound bound
                ? bound.value()
                : result instanceof ReadResult.Unrecorded plain ? plain.value() : null;
    }

    public boolean isBound() {
        return result instanceof Bound || result instanceof ReadResult.Unrecorded;
    }

    /** What was made of a body that can't be bound, for constraints to judge. */
    public Unfinished unfinished() {
        return parts.unfinished();
    }

    /** The parts of the bound object that the client has sent, and with {@code completeItems} all of each list's items. */
    public Coverage sentOnly(boolean completeItems) {
        return root().sentOnly(completeItems);
    }

    /** The path in the body to which steps through its bound object lead. */
    public Path pathOf(List<ObjectStep> steps) {
        BodyPlace place = root();
        for (ObjectStep step : steps) {
            place = place.inside(step);
        }
        return place.path();
    }

    private BodyPlace root() {
        return BodyPlace.root(rules.watching.root(), result instanceof Read ? data() : BodyPlace.UNKNOWN, parts);
    }

    /** The body as its rules see it, or null if there is none. */
    public @Nullable Object data() {
        Object prepared = result instanceof Read read ? read.data().evaluation().prepared() : null;
        return prepared == Values.ABSENT ? null : prepared;
    }

    /** Runs every check, and puts the failures of constraints among its own. No look-up runs where one of those has failed. */
    public CheckedBody check(Map<String, ?> parameters, Verdict ofConstraints) {
        if (result instanceof ReadResult.Unrecorded) {
            return worded(withConstraints(Verdict.VALID, ofConstraints));
        }
        if (!(result instanceof Read read)) {
            return bindingFailures();
        }
        boolean otherParameters = scope.update(parameters);
        List<Failure> ofTypes = read.typeErrors().failures();
        Evaluation evaluation = read.data().evaluation();
        evaluation.holdTypedChecks();
        Verdict ofRules = withConstraints(evaluation.check(read.typeErrors().plus(ofConstraints)), ofConstraints);
        List<Failure> ofObject = new ArrayList<>(0);
        if (read instanceof Bound bound) {
            ofObject.addAll(rules.ofObjects.failures(bound.objects(), evaluation, parameters));
            if (bound.copy() != null) {
                ofObject.addAll(bound.copy().failures(converter));
            }
            if (bound.data().bound() != null && (otherParameters || bound.data().changed())) {
                addIfBoundOtherwise(bound.data(), ofObject);
            }
            if (ofTypes.isEmpty() && ofObject.isEmpty()) {
                return worded(withTypedChecks(ofRules, read));
            }
        }
        return worded(withTypedChecks(merged(read, ofRules, ofObject), read));
    }

    private Verdict withConstraints(Verdict ofRules, Verdict ofConstraints) {
        if (ofConstraints.failures().isEmpty()) {
            return ofRules;
        }
        FailureMerger merger = new FailureMerger(ofRules, rules.program.tree(), rules.order);
        merger.addOfConstraints(ofConstraints);
        return merger.verdict();
    }

    /** A body that is over the limit on memory has no objects to check, and no room to make them. */
    private Verdict withTypedChecks(Verdict others, Read read) {
        Evaluation evaluation = read.data().evaluation();
        if (!evaluation.hasTypedChecks() || others.truncated() || read instanceof OverLimit) {
            return others;
        }
        FailureMerger merger = new FailureMerger(others, rules.program.tree(), rules.order);
        merger.addAll(evaluation.runTypedChecks(merger.paths(), read.data().values(), converter));
        return merger.verdict();
    }

    /**
     * The conditions that decided what to bind have read values that have changed since. If they now decide otherwise,
     * the rules would skip a field that the object has, or count on one that it lacks.
     */
    private void addIfBoundOtherwise(ReadResult.Data data, List<Failure> failures) {
        Object normalized = data.evaluation().finish();
        Path differing = BoundValues.firstDifference(normalized, data.bound());
        if (differing != null) {
            Path path = new InputPaths(rules.program.tree(), data.evaluation().prepared(), normalized).of(differing);
            failures.add(Failure.at(path, TypeComplaints.REFUSED));
        }
    }

    /** Tells why the body is not bound. No rule runs. */
    public CheckedBody bindingFailures() {
        if (result instanceof Unreadable unreadable) {
            return worded(new Verdict(List.of(unreadable.failure()), false));
        }
        return worded(isBound() ? Verdict.VALID : merged((Read) result, Verdict.VALID, List.of()));
    }

    private Verdict merged(Read read, Verdict ofRules, List<Failure> ofObject) {
        FailureMerger merger = new FailureMerger(ofRules, rules.program.tree(), rules.order);
        merger.addOfType(read.typeErrors());
        ofObject.forEach(merger::addIfNew);
        if (read instanceof Refused refused) {
            refused.refusals().stream()
                    .filter(refusal -> !merger.explains(refusal.path()))
                    .flatMap(refusal -> ResultBinding.failures(refusal).stream())
                    .toList()
                    .forEach(merger::add);
        }
        if (!isBound() && !merger.explains(Path.ROOT)) {
            merger.add(Failure.at(Path.ROOT, read instanceof OverLimit over ? over.limit() : TypeComplaints.REFUSED));
        }
        return merger.verdict();
    }

    private CheckedBody worded(Verdict verdict) {
        if (verdict.failures().isEmpty()) {
            return CheckedBody.VALID;
        }
        Verdict reported = verdict.reporting(
                RepeatedMessages.remove(Noise.remove(verdict.failures()), rules.wording),
                rules.watching.limits().errors());
        List<Failure> failures = reported.failures().stream()
                .map(failure -> failure.sentAs(this::asSent))
                .toList();
        return new CheckedBody(rules.wording.violations(failures), reported.truncated());
    }

    /** A path with the keys and indexes that the client sent. */
    private Path asSent(Path path) {
        if (!(result instanceof Read read) || !Values.exists(read.data().sent())) {
            return path;
        }
        List<Object> segments = new ArrayList<>(Stream.ofNullable(rootName).toList());
        Object held = read.data().sent();
        for (Object segment : path.segments()) {
            Object value = Values.unwrap(held);
            if (held instanceof Converted converted
                    && converted.sent() instanceof Items around
                    && value instanceof Members) {
                // The object was sent as the last item of a list.
                segments.add(around.size() - 1);
            }
            if (held instanceof Converted converted
                    && !converted.changedKind()
                    && value instanceof Items pair
                    && !(converted.sent() instanceof Items)) {
                // The value was sent without the pair that would name its subtype.
                held = pair.get(1);
            } else if (value instanceof Members members) {
                segments.add(members.names().asSent(segment.toString()));
                held = members.get(segment.toString());
            } else if (value instanceof Items items && segment instanceof Integer index && index < items.size()) {
                segments.add(items.sentIndex(index));
                held = items.get(index);
            } else {
                segments.add(segment);
                held = null;
            }
        }
        return new Path(segments);
    }
}
