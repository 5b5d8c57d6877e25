package dev.portcullis.internal.arguments;

import dev.portcullis.Violation;
import dev.portcullis.internal.copy.EntityChanges;
import dev.portcullis.internal.data.Names;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.engine.Noise;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.message.RepeatedMessages;
import dev.portcullis.internal.message.Wording;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the failures of a method's arguments into violations, each with the paths and texts of its own parameter.
 *
 * @param wordings that of the rules on the arguments as a whole, and then that of each parameter
 */
record ArgumentViolations(List<Parameter> parameters, Names names, List<Wording> wordings, int mostErrors) {

    /** Unless the verdict is on the {@code wholeCall}, the caller removes the {@link Noise} and applies the limit. */
    CheckedArguments of(@Nullable Object[] arguments, Verdict verdict, EntityChanges changes, boolean wholeCall) {
        List<Failure> failures = wholeCall ? Noise.removeFromCall(verdict.failures()) : verdict.failures();
        List<Violation> violations = new ArrayList<>();
        List<Integer> owners = new ArrayList<>();
        for (int next = 0; next < failures.size(); ) {
            int owner = ownerOf(failures.get(next));
            List<Failure> ofOwner = new ArrayList<>();
            for (; next < failures.size() && ownerOf(failures.get(next)) == owner; next++) {
                ofOwner.add(shown(failures.get(next), owner));
            }
            Wording wording = wordings.get(owner + 1);
            for (Failure failure : RepeatedMessages.remove(ofOwner, wording)) {
                violations.add(wording.violation(failure));
                owners.add(owner);
            }
        }
        int kept = wholeCall ? Math.min(violations.size(), mostErrors) : violations.size();
        return new CheckedArguments(
                arguments,
                List.copyOf(violations.subList(0, kept)),
                List.copyOf(owners.subList(0, kept)),
                verdict.truncated() || kept < violations.size(),
                changes);
    }

    /** The index of a failure's parameter, or -1. */
    private int ownerOf(Failure failure) {
        List<Object> path = failure.path().segments();
        return path.isEmpty() ? -1 : names.placeOf(path.get(0));
    }

    /** The fields of a form or a body go by their own names, without the parameter's. */
    private Failure shown(Failure failure, int owner) {
        return owner < 0 || parameters.get(owner).named()
                ? failure
                : failure.moved(each -> without(names.inOrder()[owner], each));
    }

    private static Path without(String first, Path path) {
        List<Object> segments = path.segments();
        return segments.indexOf(first) == 0 ? new Path(segments.subList(1, segments.size())) : path;
    }
}
