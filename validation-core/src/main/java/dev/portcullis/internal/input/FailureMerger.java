package dev.portcullis.internal.input;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Notes;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.ListIterator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins the failures of rules and of types into one list, in which each wrong value is told of once. */
public final class FailureMerger {

    private final List<Failure> failures;
    private final List<Node> rules;
    private final Comparator<Path> declared;
    private boolean truncated;

    /** {@code declared} tells which of two paths comes first, and 0 where it cannot. */
    public FailureMerger(Verdict ofRules, Node rules, Comparator<Path> declared) {
        this.failures = new ArrayList<>(ofRules.failures());
        this.truncated = ofRules.truncated();
        this.rules = List.of(rules);
        this.declared = declared.thenComparing(FailureMerger::byIndex);
    }

    /** The order in which a type declares its properties. */
    public static Comparator<Path> orderOf(TypedPosition root) {
        return Comparator.comparing(path -> ranks(root, path), Arrays::compare);
    }

    /** The order in which dotted paths were written; a path without rules comes last. */
    public static Comparator<Path> orderOf(List<Node> trees) {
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

    private static int[] ranks(TypedPosition root, Path path) {
        IntStream.Builder ranks = IntStream.builder();
        TypedPosition position = root;
        for (Object segment : path.segments()) {
            String name = segment.toString();
            position.layout()
                    .objects()
                    .mapToInt(object -> object.properties().indexOf(object.named(name)))
                    .map(index -> index < 0 ? Integer.MAX_VALUE : index)
                    .min()
                    .ifPresent(ranks);
            position = position.inside(name).stream().findFirst().orElse(TypedPosition.ANYTHING);
        }
        return ranks.build().toArray();
    }

    /** Adds the failures of a type, where no rule has said as much. */
    public void addOfType(Verdict verdict) {
        truncated |= verdict.truncated();
        for (Failure failure : verdict.failures()) {
            if (isInListOfWrongLength(failure.path())) {
                continue;
            }
            String code = failure.complaint().code();
            boolean replaces = TypeComplaints.isMismatch(failure.complaint())
                    && at(failure.path())
                            .map(Failure::complaint)
                            .noneMatch(other ->
                                    !Catalogue.isCustom(other) && other.code().equals(code));
            if (replaces || at(failure.path()).findAny().isEmpty()) {
                replace(noted(failure));
            } else if (failure.isUnreadable()) {
                failures.replaceAll(other -> other.path().equals(failure.path()) ? other.asUnbound() : other);
            }
            rewordAt(failure);
        }
    }

    /** Gives the failures at a type's failure its words. Of those that then all ask for its spelling, the first stays. */
    private void rewordAt(Failure ofType) {
        boolean aboutSpelling = TypeComplaints.isAboutSpelling(ofType.complaint());
        boolean said = false;
        for (ListIterator<Failure> each = failures.listIterator(); each.hasNext(); ) {
            Failure other = each.next();
            if (!other.path().equals(ofType.path())) {
                continue;
            }
            Failure reworded = inFormOf(ofType, other);
            boolean asksForSpelling = aboutSpelling
                    && reworded.complaint().key().equals(ofType.complaint().key());
            if (asksForSpelling && said) {
                each.remove();
            } else {
                each.set(reworded);
            }
            said |= asksForSpelling;
        }
    }

    /** Has a built-in rule ask for the form that the field's type takes. */
    private static Failure inFormOf(Failure ofType, Failure ofRule) {
        Complaint complaint = TypeComplaints.inFormOf(ofType.complaint(), ofRule.complaint());
        if (complaint.equals(ofRule.complaint())
                || ofRule.stage() == Stage.PRESENCE
                || Catalogue.isCustom(ofRule.complaint())) {
            return ofRule;
        }
        return ofRule.withComplaint(complaint);
    }

    /** Adds a failure in place of those at its path, unless one of those has already ended the field. */
    private void replace(Failure failure) {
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

    /** Adds a failure, unless its value has already failed the same rule. */
    public void addIfNew(Failure failure) {
        if (at(failure.path())
                .noneMatch(other ->
                        other.complaint().key().equals(failure.complaint().key()))) {
            add(failure);
        }
    }

    /** Adds the failures of constraints, except where a rule has said the same or has ended the field. */
    public void addOfConstraints(Verdict verdict) {
        truncated |= verdict.truncated();
        List<Failure> news = verdict.failures().stream()
                .filter(failure -> at(failure.path()).noneMatch(failure::isCoveredBy))
                .toList();
        news.forEach(failure -> add(noted(failure)));
    }

    public void addAll(Verdict verdict) {
        truncated |= verdict.truncated();
        verdict.failures().forEach(this::add);
    }

    public List<Path> paths() {
        return failures.stream().map(Failure::path).toList();
    }

    public void add(Failure failure) {
        int place = failures.size();
        while (place > 0 && declared.compare(failures.get(place - 1).path(), failure.path()) > 0) {
            place--;
        }
        failures.add(place, failure);
    }

    /** Whether anything has failed at a path or below it, or has ended the list around it. */
    public boolean explains(Path path) {
        int length = path.segments().size();
        return isInListOfWrongLength(path)
                || failures.stream()
                        .map(failure -> failure.path().segments())
                        .anyMatch(other -> other.size() >= length
                                && other.subList(0, length).equals(path.segments()));
    }

    /** In a list with the wrong number of ranks, nothing is where it belongs. */
    private boolean isInListOfWrongLength(Path path) {
        List<Object> inner = path.segments();
        return failures.stream()
                .filter(failure ->
                        failure.stage() == Stage.TYPE && Catalogue.hasTrait(failure.complaint(), Trait.EXACT_SIZE))
                .map(failure -> failure.path().segments())
                .anyMatch(outer -> outer.size() < inner.size()
                        && inner.subList(0, outer.size()).equals(outer));
    }

    /** All the failures, which may be more than the limit until their noise is removed. */
    public Verdict verdict() {
        return new Verdict(List.copyOf(failures), truncated);
    }

    private Stream<Failure> at(Path path) {
        return failures.stream().filter(failure -> failure.path().equals(path));
    }

    /** A field's own label and message hold for its type's failures too. */
    private Failure noted(Failure failure) {
        Notes notes = RulePaths.at(rules, failure.path().segments()).stream()
                .map(Node::notes)
                .reduce(failure.notes(), Notes::overlaidBy);
        return failure.withNotes(notes);
    }
}
