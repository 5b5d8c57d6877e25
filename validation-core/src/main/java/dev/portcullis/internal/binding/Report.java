package dev.portcullis.internal.binding;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Notes;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.types.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins the failures of rules and of types into one list, in which each wrong value is told of once. */
final class Report {

    /** The codes of a null or of a value of the wrong kind, about which other rules have nothing useful to say. */
    private static final Set<String> MISMATCHES =
            Set.of("required", "string", "integer", "numeric", "boolean", "list", "map", "date", "date_format", "time");

    private final List<Failure> failures;
    private final List<Node> rules;
    private final Comparator<Path> declared;
    private boolean truncated;

    /** {@code declared} tells which of two paths comes first, and 0 where it cannot. */
    Report(Verdict ofRules, Node rules, Comparator<Path> declared) {
        this.failures = new ArrayList<>(ofRules.failures());
        this.truncated = ofRules.truncated();
        this.rules = List.of(rules);
        this.declared = declared.thenComparing(Report::byIndex);
    }

    /** The order in which a type declares its properties. */
    static Comparator<Path> orderOf(Slot root) {
        return Comparator.comparing(path -> positions(root, path), Arrays::compare);
    }

    /** The order in which dotted paths were written; a path without rules comes last. */
    static Comparator<Path> orderOf(List<Node> trees) {
        return Comparator.comparingInt(path -> RulePaths.at(trees, path.segments()).stream()
                .mapToInt(Node::order)
                .filter(order -> order >= 0)
                .min()
                .orElse(Integer.MAX_VALUE));
    }

    /** Orders two paths that part at the items of one list. */
    private static int byIndex(Path one, Path other) {
        for (int i = 0; i < Math.min(one.segments().size(), other.segments().size()); i++) {
            Object mine = one.segments().get(i);
            Object theirs = other.segments().get(i);
            if (!mine.equals(theirs)) {
                return mine instanceof Integer a && theirs instanceof Integer b ? a.compareTo(b) : 0;
            }
        }
        return 0;
    }

    private static int[] positions(Slot root, Path path) {
        IntStream.Builder positions = IntStream.builder();
        Slot slot = root;
        for (Object segment : path.segments()) {
            String name = segment.toString();
            slot.layout()
                    .composites()
                    .mapToInt(composite -> composite.properties().indexOf(composite.named(name)))
                    .map(index -> index < 0 ? Integer.MAX_VALUE : index)
                    .min()
                    .ifPresent(positions);
            slot = slot.inside(name).stream().findFirst().orElse(Slot.ANYTHING);
        }
        return positions.build().toArray();
    }

    /** Adds the failures of a type, where no rule has said as much. */
    void addOfType(Verdict verdict) {
        truncated |= verdict.truncated();
        for (Failure failure : verdict.failures()) {
            if (isInListOfWrongLength(failure.path())) {
                continue;
            }
            String code = failure.complaint().code();
            boolean replaces = MISMATCHES.contains(code)
                    && at(failure.path())
                            .noneMatch(other -> other.complaint().code().equals(code));
            if (replaces || at(failure.path()).findAny().isEmpty()) {
                replace(noted(failure));
            }
        }
    }

    /** Adds a failure in place of those at its path, unless one of those has already ended the field. */
    void replace(Failure failure) {
        if (at(failure.path()).anyMatch(other -> other.stage() == Stage.PRESENCE || other.stage() == Stage.TYPE)) {
            return;
        }
        int place = at(failure.path()).findFirst().map(failures::indexOf).orElse(-1);
        if (place < 0) {
            add(failure);
        } else {
            failures.removeIf(other -> other.path().equals(failure.path()));
            failures.add(place, failure);
        }
    }

    void add(Failure failure) {
        int place = failures.size();
        while (place > 0 && declared.compare(failures.get(place - 1).path(), failure.path()) > 0) {
            place--;
        }
        failures.add(place, failure);
    }

    /** Whether anything has failed at a path or below it, or has ended the list around it. */
    boolean explains(Path path) {
        int length = path.segments().size();
        return isInListOfWrongLength(path)
                || failures.stream()
                        .map(failure -> failure.path().segments())
                        .anyMatch(other -> other.size() >= length
                                && other.subList(0, length).equals(path.segments()));
    }

    /** In a list with the wrong number of positions, nothing is where it belongs. */
    private boolean isInListOfWrongLength(Path path) {
        List<Object> inner = path.segments();
        return failures.stream()
                .filter(failure -> failure.stage() == Stage.TYPE
                        && failure.complaint().code().equals("size"))
                .map(failure -> failure.path().segments())
                .anyMatch(outer -> outer.size() < inner.size()
                        && inner.subList(0, outer.size()).equals(outer));
    }

    Verdict verdict(int most) {
        return new Verdict(
                List.copyOf(failures.subList(0, Math.min(most, failures.size()))), truncated || failures.size() > most);
    }

    private Stream<Failure> at(Path path) {
        return failures.stream().filter(failure -> failure.path().equals(path));
    }

    /** A field's own label and message hold for its type's failures too. */
    private Failure noted(Failure failure) {
        Notes notes = RulePaths.at(rules, failure.path().segments()).stream()
                .map(Node::notes)
                .reduce(failure.notes(), Notes::overlaidBy);
        return copy(
                failure,
                failure.path(),
                failure.sent(),
                failure.wildcards(),
                failure.complaint(),
                notes,
                failure.causes());
    }

    /** The failure with its own path, and each that it names, changed at the start. */
    static Failure moved(Failure failure, UnaryOperator<Path> move) {
        Complaint complaint = failure.complaint();
        for (Map.Entry<String, Object> param : failure.complaint().params().entrySet()) {
            if (param.getValue() instanceof Path path) {
                complaint = complaint.with(param.getKey(), move.apply(path));
            } else if (param.getValue() instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Path) {
                complaint = complaint.with(
                        param.getKey(),
                        list.stream().map(Path.class::cast).map(move).toList());
            }
        }
        Path path = move.apply(failure.path());
        int longer = path.segments().size() - failure.path().segments().size();
        long wildcards = longer < 0 ? failure.wildcards() >>> -longer : failure.wildcards() << longer;
        List<Failure> causes =
                failure.causes().stream().map(cause -> moved(cause, move)).toList();
        return copy(failure, path, move.apply(failure.sent()), wildcards, complaint, failure.notes(), causes);
    }

    private static Failure copy(
            Failure failure,
            Path path,
            Path sent,
            long wildcards,
            Complaint complaint,
            Notes notes,
            List<Failure> causes) {
        return new Failure(path, sent, wildcards, complaint, failure.stage(), failure.input(), notes, causes);
    }
}
