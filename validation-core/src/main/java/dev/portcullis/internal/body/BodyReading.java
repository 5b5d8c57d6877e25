package dev.portcullis.internal.body;

import dev.portcullis.internal.body.ReadResult.Data;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.UnreadableValue;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.engine.Evaluation;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.input.ParameterScope;
import dev.portcullis.internal.input.RulePaths;
import dev.portcullis.internal.jackson.BoundParts;
import dev.portcullis.internal.jackson.ConverterCall;
import dev.portcullis.internal.jackson.ConverterCall.Framing;
import dev.portcullis.internal.jackson.KeptValues;
import dev.portcullis.internal.jackson.Malformed;
import dev.portcullis.internal.jackson.Normalization;
import dev.portcullis.internal.jackson.ObjectRecorder;
import dev.portcullis.internal.jackson.Recording;
import dev.portcullis.internal.jackson.Recording.BoundObject;
import dev.portcullis.internal.jackson.Recording.Outcome;
import dev.portcullis.internal.jackson.Recording.TypeError;
import dev.portcullis.internal.jackson.RootValue;
import dev.portcullis.internal.jackson.WatchOptions;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Notes;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ScalarValues;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/**
 * Reads one request's body, and has it bound once. If the rules can normalize each value in passing, that is a single
 * pass. Otherwise a survey first finds out what the body means, the rules normalize that, and the result is bound.
 */
final class BodyReading {

    /** A longer body is watched in any case, so that the memory of its objects is estimated as they are made. */
    private static final int MOST_UNWATCHED = 64 * 1024;

    /** What one byte of an unwatched body may become, as in a list of empty maps. */
    private static final int MOST_BYTES_PER_BYTE = 32;

    private final BodyContract contract;
    private final SentBody sent;
    private final Function<@Nullable Object, Map<String, ?>> parameters;
    private final ParameterScope scope = new ParameterScope(null);
    private final MemoryEstimate memory;
    private BodyRules rules;
    private @Nullable String rootName;

    /** The pass that bound the body, or tried to. */
    private @Nullable Recording binding;

    private @Nullable Data data;
    private UnaryOperator<Path> inputPath = UnaryOperator.identity();

    BodyReading(BodyContract contract, SentBody sent, Function<@Nullable Object, Map<String, ?>> parameters) {
        this.contract = contract;
        this.sent = sent;
        this.parameters = parameters;
        this.rules = contract.declared;
        this.memory = MemoryEstimate.of(sent.bytes().length, sent.allowance());
    }

    Body run() throws Exception {
        ReadResult result;
        try {
            result = sent.bytes().length == 0 ? empty(Values.ABSENT) : read();
        } catch (UnreadableValue unreadable) {
            boolean text = Malformed.is(unreadable) && !contract.mapper.isBinary();
            Failure failure =
                    Failure.of(text ? BodyCharset.explain(unreadable, sent.bytes(), sent.charset()) : unreadable);
            result = new ReadResult.Unreadable(failure);
        } catch (MemoryEstimate.OutOfRoom full) {
            result = new ReadResult.Unreadable(Failure.at(Path.ROOT, memory.complaint()));
        }
        if (result instanceof ReadResult.Unreadable) {
            memory.clear();
        }
        memory.report();
        BoundParts parts = binding == null ? new BoundParts() : binding.parts();
        return new Body(rules, result, parts, scope, rootName, contract.mapper.converter());
    }

    private ReadResult read() throws Exception {
        byte[] bytes = contract.mapper.isBinary() ? sent.bytes() : BodyCharset.forJackson(sent.bytes(), sent.charset());
        Object plain = contract.unwatched == null || sent.isStream() || bytes.length > MOST_UNWATCHED
                ? null
                : attempt(contract.unwatched, bytes);
        if (plain != null) {
            return new ReadResult.Unrecorded(plain);
        }
        ConverterCall.Result result = convert(bytes, this::bind);
        if (result instanceof ConverterCall.Empty empty) {
            return empty(empty.isNull() ? null : Values.ABSENT);
        }
        if (result instanceof ConverterCall.Unwatched unwatched) {
            return ofUnwatched(unwatched.returned());
        }
        if (data == null) {
            // Binding was given up, and the rules have yet to see the whole body.
            memory.clear();
            convert(bytes, root -> {
                data = survey(root);
                return null;
            });
        }
        return outcome(
                Objects.requireNonNull(binding),
                Objects.requireNonNull(data).with(binding.kept().byPlace(inputPath)),
                ((ConverterCall.Handled) result).returned());
    }

    /** The object, or null if the body is empty or the mapper refuses it. A watched pass then tells all that is wrong. */
    private @Nullable Object attempt(ObjectMapper mapper, byte[] bytes) throws Exception {
        Object bound = null;
        try {
            memory.add((long) MOST_BYTES_PER_BYTE * bytes.length, 0);
            bound = sent.converter().read(mapper, bytes);
        } catch (MemoryEstimate.OutOfRoom | StackOverflowError pastLimit) {
            // The watched pass knows which limit it is, and where.
        } catch (Exception failure) {
            if (!ConverterCall.isRefusal(failure)) {
                throw failure;
            }
        }
        if (bound == null) {
            memory.clear();
        }
        return bound;
    }

    private ConverterCall.Result convert(byte[] bytes, Function<RootValue, @Nullable Object> reader) throws Exception {
        Framing framing = !sent.isStream()
                ? Framing.ONE_VALUE
                : Kind.ofClass(contract.type.item().raw()) == Kind.LIST ? Framing.VALUES : Framing.VALUES_OR_ARRAYS;
        return contract.mapper
                .call(contract.type, framing, bytes.length)
                .run(() -> sent.converter().read(contract.mapper.mapper(), bytes), reader);
    }

    private @Nullable Object bind(RootValue root) {
        rules = contract.rulesFor(root.view());
        rootName = root.name();
        Recording recording = rules.inline == null ? bindNormalized(root) : bindInOnePass(root, rules.inline);
        binding = recording;
        return recording.value();
    }

    private Recording bindInOnePass(RootValue root, Normalization inline) {
        Recording recording = root.bind(rules.watching, inline, memory);
        data = recording.isComplete()
                ? Data.of(rules.program.ofPrepared(recording.data(), scope, recording.converted()), recording.data())
                : null;
        return recording;
    }

    private Recording bindNormalized(RootValue root) {
        Data surveyed = survey(root);
        Evaluation evaluation = surveyed.evaluation();
        Object normalized = evaluation.finish(memory);
        data = surveyed;
        if (normalized == Values.ABSENT || !evaluation.isPrepared()) {
            // Either the rules exclude the whole body, or they stopped at a limit with excluded fields still in it.
            boolean excluded =
                    evaluation.isPrepared() && !rules.program.tree().excluded().isNever();
            return Recording.withoutObject(excluded ? Outcome.BOUND : Outcome.UNBOUND);
        }
        Object prepared = evaluation.prepared();
        Object given = normalized == Values.unwrap(surveyed.sent()) ? surveyed.sent() : normalized;
        Recording recording = root.bindNormalized(rules.watching, given, NormalizedData.of(normalized), memory);
        inputPath = new InputPaths(rules.program.tree(), prepared, normalized)::of;
        if (recording.isComplete()) {
            List<Node> nodes = rules.renames ? RulePaths.at(List.of(rules.program.tree()), List.of()) : List.of();
            Object judged = new BoundValues(memory).merge(prepared, normalized, recording.data(), nodes);
            data = judged == prepared
                    ? new Data(evaluation, surveyed.sent(), normalized, false)
                    : new Data(evaluation.withPrepared(judged), surveyed.sent(), recording.data(), true);
        }
        return recording;
    }

    private Data survey(RootValue root) {
        Recording survey = root.survey(rules.watching, rules.conditional, rules.transformed, memory);
        if (!survey.isComplete()) {
            throw UnreadableValue.body(memory.complaint());
        }
        if (rules.inline == null) {
            scope.update(parameters.apply(Values.unwrap(survey.data())));
        }
        return Data.of(rules.program.prepare(survey.data(), scope, survey.converted(), memory), survey.data());
    }

    private ReadResult outcome(Recording recording, Data seen, @Nullable Object value) {
        Verdict typeErrors = new Verdict(
                recording.errors().stream()
                        .map(this::failure)
                        .sorted(Comparator.comparing(Failure::path, rules.order))
                        .toList(),
                recording.outcome() == Outcome.TOO_MANY_ERRORS);
        return switch (recording.outcome()) {
            case BOUND ->
                Values.exists(seen.evaluation().prepared())
                        ? bound(recording, seen, rules.onlyConstraints ? Verdict.VALID : typeErrors, value)
                        : empty(null);
            case UNBOUND, TOO_MANY_ERRORS ->
                new ReadResult.Refused(
                        seen,
                        typeErrors,
                        recording.refusals().stream()
                                .map(each -> each.moved(inputPath))
                                .toList());
            case OUT_OF_ROOM -> new ReadResult.OverLimit(seen, memory.complaint());
        };
    }

    private ReadResult bound(Recording recording, Data seen, Verdict typeErrors, @Nullable Object returned) {
        boolean replaced = returned != recording.value();
        if (replaced && returned != null && ConverterCopy.isInside(returned, recording.value())) {
            // What the rules have seen was an envelope of the body's own type.
            return ofUnwatched(returned);
        }
        List<BoundObject> objects = new ArrayList<>(recording.objects().size());
        recording
                .objects()
                .forEach(each ->
                        objects.add(new BoundObject(inputPath.apply(each.path()), each.layout(), each.value())));
        ConverterCopy copy = !replaced
                ? null
                : new ConverterCopy(dataOf(recording.value(), new ArrayList<>()), dataOf(returned, objects));
        return new ReadResult.Bound(returned, seen, typeErrors, objects, copy);
    }

    /** An object as data. {@code inside} gets the objects in it whose rules no data can meet. */
    private Data dataOf(@Nullable Object object, List<BoundObject> inside) {
        WatchOptions watching = rules.watching;
        KeptValues kept = new KeptValues(watching.keptClasses());
        Object recorded = new ObjectRecorder(
                        new ScalarValues(watching.limits().numbers(), watching.clock()), inside::add, memory::addCopy)
                .keepingIn(kept)
                .record(object, watching.root());
        return Data.of(rules.program.ofPrepared(recorded, scope, false), recorded)
                .with(kept.byPlace(UnaryOperator.identity()));
    }

    private Failure failure(TypeError error) {
        Path path = inputPath.apply(error.path());
        return new Failure(
                path,
                path,
                wildcardsIn(path),
                error.complaint(),
                Stage.TYPE,
                Rejected.original(error.sent()),
                Notes.NONE,
                List.of());
    }

    /** A bit for each segment that is an item's index or a map's key. */
    private long wildcardsIn(Path path) {
        long wildcards = 0;
        TypedPosition position = rules.watching.root();
        for (int i = 0; i < Math.min(path.segments().size(), Long.SIZE); i++) {
            boolean any =
                    position.layout() instanceof Layout.Sequence || position.layout() instanceof Layout.Dictionary;
            wildcards |= any ? 1L << i : 0;
            position = position.inside(path.segments().get(i).toString()).stream()
                    .findFirst()
                    .orElse(TypedPosition.ANYTHING);
        }
        return wildcards;
    }

    /** {@code nothing} is ABSENT or null. */
    private ReadResult empty(@Nullable Object nothing) {
        return contract.required
                ? new ReadResult.Unreadable(Failure.at(Path.ROOT, TypeComplaints.MISSING_BODY))
                : new ReadResult.Bound(
                        null, Data.of(rules.program.prepare(nothing, scope), nothing), Verdict.VALID, List.of(), null);
    }

    /** The converter has not had its mapper read the body's type, so all that the rules can judge is its object. */
    private ReadResult ofUnwatched(@Nullable Object value) {
        List<BoundObject> objects = new ArrayList<>();
        Data recorded = dataOf(value, objects);
        if (recorded.sent() == null) {
            return empty(null);
        }
        if (!rules.workOnObjects()) {
            throw new IllegalStateException(
                    "The converter does not have its own mapper read " + contract.type
                            + ", so Portcullis can't apply strict types, transforms, defaults, exclusions or an any-setter's rules."
                            + " To unwrap or decode a body, use RequestBodyAdvice.beforeBodyRead or pass the result to super.read.");
        }
        return new ReadResult.Bound(value, recorded, Verdict.VALID, objects, null);
    }
}
