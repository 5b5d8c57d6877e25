package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.UnreadableValue;
import dev.portcullis.internal.tree.Notes;
import dev.portcullis.internal.tree.Stage;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A violation before it has words.
 *
 * @param path where it is, in the schema's names
 * @param sent where it is, in the names that the client sent
 * @param wildcards a bit for each segment of the path that a wildcard stood for
 * @param complaint what is wrong; a reference among its params has become a {@link Path}
 * @param input the rejected value, for {@code :input} alone
 * @param causes for a failed choice, the failures of the closest branch
 * @param origin how it came about
 * @param echo where a message that is the same for each such failure can be kept
 */
public record Failure(
        Path path,
        Path sent,
        long wildcards,
        Complaint complaint,
        Stage stage,
        @Nullable Object input,
        Notes notes,
        List<Failure> causes,
        Origin origin,
        @Nullable Echo echo) {

    public Failure(
            Path path,
            Path sent,
            long wildcards,
            Complaint complaint,
            Stage stage,
            @Nullable Object input,
            Notes notes,
            List<Failure> causes) {
        this(path, sent, wildcards, complaint, stage, input, notes, causes, Origin.UNKNOWN, null);
    }

    public static Failure at(Path path, Complaint complaint) {
        return new Failure(path, path, 0, complaint, Stage.TYPE, null, Notes.NONE, List.of());
    }

    public static Failure of(UnreadableValue unreadable) {
        return at(unreadable.path(), unreadable.complaint());
    }

    /** This failure and its causes, with the paths that the client sent spelled anew. No message quotes those. */
    public Failure sentAs(UnaryOperator<Path> spelling) {
        List<Failure> respelled =
                causes.stream().map(cause -> cause.sentAs(spelling)).toList();
        return new Failure(
                path, spelling.apply(sent), wildcards, complaint, stage, input, notes, respelled, origin, echo);
    }

    @Override
    public String toString() {
        return sent + ": " + complaint.code();
    }

    /** This failure with its own path, and each that it names, changed at the start. */
    public Failure moved(UnaryOperator<Path> move) {
        Complaint reworded = complaint;
        for (Map.Entry<String, Object> param : complaint.params().entrySet()) {
            List<Path> others = Path.listedIn(param.getValue());
            if (param.getValue() instanceof Path other) {
                reworded = reworded.with(param.getKey(), move.apply(other));
            } else if (!others.isEmpty()) {
                reworded =
                        reworded.with(param.getKey(), others.stream().map(move).toList());
            }
        }
        Path to = move.apply(path);
        int longer = to.segments().size() - path.segments().size();
        long shifted = longer < 0 ? wildcards >>> -longer : wildcards << longer;
        List<Failure> movedCauses =
                causes.stream().map(cause -> cause.moved(move)).toList();
        return new Failure(to, move.apply(sent), shifted, reworded, stage, input, notes, movedCauses, origin, null);
    }

    public Failure withNotes(Notes other) {
        return new Failure(path, sent, wildcards, complaint, stage, input, other, causes, origin, null);
    }

    public Failure withComplaint(Complaint other) {
        return new Failure(path, sent, wildcards, other, stage, input, notes, causes, origin, null);
    }

    public Failure withCauses(List<Failure> others) {
        return new Failure(path, sent, wildcards, complaint, stage, input, notes, others, origin, echo);
    }

    /** Whether the value has failed its type rule, or could not be bound. */
    public boolean isUnreadable() {
        return TypeFailures.isUnreadable(this);
    }

    /** This failure, standing also for the value's failure to be bound. */
    public Failure asUnbound() {
        return withOrigin(origin.asUnbound());
    }

    /** This failure, standing also for one that says the same about its value and is left out. */
    public Failure standingFor(Failure repeat) {
        return origin.comparedWith().isEmpty() ? this : withOrigin(origin.sharedWith(repeat.origin));
    }

    Failure withOrigin(Origin other) {
        return new Failure(path, sent, wildcards, complaint, stage, input, notes, causes, other, echo);
    }

    /** Whether another failure of the same value has said as much, or has ended its field. */
    public boolean isCoveredBy(Failure other) {
        return other.stage == Stage.PRESENCE
                || other.stage == Stage.TYPE
                || (other.complaint.code().equals(complaint.code())
                        && other.complaint
                                .params()
                                .toString()
                                .equals(complaint.params().toString()));
    }
}
