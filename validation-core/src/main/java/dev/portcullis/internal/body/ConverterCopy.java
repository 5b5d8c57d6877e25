package dev.portcullis.internal.body;

import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Evaluation;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.DataConverter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The object that a converter returns in place of the one that its mapper made. Both are given as data. */
record ConverterCopy(ReadResult.Data original, ReadResult.Data copy) {
    private record Fault(Path path, String code) {
        static Fault of(Failure failure) {
            return new Fault(failure.path(), failure.complaint().code());
        }
    }

    /** Whether a map, list or tree holds this very object, as an envelope holds a body. */
    @SuppressWarnings("ReferenceEquality")
    static boolean isInside(Object part, @Nullable Object whole) {
        Object members = whole instanceof Map<?, ?> map ? map.values() : whole;
        // A file path is made of paths without end.
        if (members instanceof Iterable<?> all && !(members instanceof java.nio.file.Path)) {
            for (Object member : all) {
                if (member == part || isInside(part, member)) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * What the converter's changes have broken. An object no longer shows how a date was written or whether a 0 was
     * sent, so what the original fails as well is no fault. Presence is judged on what was sent.
     */
    List<Failure> failures(DataConverter converter) {
        List<Failure> failures = check(copy, converter).failures().stream()
                .filter(failure -> failure.stage() != Stage.PRESENCE)
                .toList();
        if (failures.isEmpty()) {
            return failures;
        }
        Set<Fault> shared =
                check(original, converter).failures().stream().map(Fault::of).collect(Collectors.toSet());
        return failures.stream()
                .filter(failure -> !shared.contains(Fault.of(failure)))
                .toList();
    }

    private static Verdict check(ReadResult.Data data, DataConverter converter) {
        Evaluation evaluation = data.evaluation();
        evaluation.holdTypedChecks();
        return evaluation.withTypedChecks(evaluation.check(), data.values(), converter);
    }
}
