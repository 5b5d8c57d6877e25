package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The failures of one run, up to a limit. */
final class Findings {
    /** Holds the place of a key or index in a path, until the fast path's loop over them fills it in. */
    static final Object OPEN = new Object();

    private static final Comparator<Ranked> AS_DECLARED = (one, other) -> Arrays.compare(one.rank, other.rank);

    private final List<Ranked> found = new ArrayList<>(4);
    private final int limit;
    private final @Nullable Predicate<Failure> wanted;
    private boolean truncated;

    /** How many values of Java objects have been read. It is kept here because the fast path is handed nothing else. */
    long valuesRead;

    /** A failure with its place in the order: the declared position of each field on its path. */
    static final class Ranked {
        final Failure failure;
        final int[] rank;

        Ranked(Failure failure, int[] rank) {
            this.failure = failure;
            this.rank = rank;
        }
    }

    Findings(int limit) {
        this(limit, null);
    }

    /** {@code wanted} tells which failures to keep; null keeps all. */
    Findings(int limit, @Nullable Predicate<Failure> wanted) {
        this.limit = limit;
        this.wanted = wanted;
    }

    /** Empty findings with the same limit and filter. */
    Findings fresh() {
        return new Findings(limit, wanted);
    }

    boolean wantsAll() {
        return wanted == null;
    }

    boolean wants(Ranked ranked) {
        return wanted == null || wanted.test(ranked.failure);
    }

    /** How many more failures fit. */
    int room() {
        return limit - found.size();
    }

    void truncate() {
        truncated = true;
    }

    int size() {
        return found.size();
    }

    void add(Ranked ranked) {
        insert(found.size(), ranked);
    }

    /** Failures of the same rank keep their order, which is that of the items. */
    void insert(int place, Ranked ranked) {
        if (!wants(ranked)) {
            return;
        }
        if (found.size() < limit) {
            found.add(place, ranked);
        } else {
            truncated = true;
        }
    }

    /** Puts a key or index into the paths of the newest failures that have its place {@link #OPEN}. */
    void fillIn(int depth, Object segment) {
        for (int i = found.size() - 1; i >= 0; i--) {
            List<Object> path = found.get(i).failure.path().segments();
            if (path.size() <= depth || path.get(depth) != OPEN) {
                return;
            }
            path.set(depth, segment);
        }
    }

    boolean truncated() {
        return truncated;
    }

    /** The failures in the order in which they were found. */
    List<Ranked> ranked() {
        return found;
    }

    Set<Path> paths() {
        return found.stream().map(ranked -> ranked.failure.path()).collect(Collectors.toSet());
    }

    Verdict verdict() {
        if (found.isEmpty()) {
            return Verdict.VALID;
        }
        if (!isSorted()) {
            found.sort(AS_DECLARED);
        }
        List<Failure> failures = new ArrayList<>(found.size());
        for (Ranked ranked : found) {
            if (!repeats(ranked.failure, failures)) {
                failures.add(ranked.failure);
            }
        }
        return new Verdict(failures, truncated);
    }

    /** They nearly always are, and asking is much cheaper than a call of the JDK's sort. */
    private boolean isSorted() {
        for (int i = 1; i < found.size(); i++) {
            if (AS_DECLARED.compare(found.get(i - 1), found.get(i)) > 0) {
                return false;
            }
        }
        return true;
    }

    /** Two clauses may say the same about one value, as {@code tags.*} and {@code tags.0} can. */
    private static boolean repeats(Failure failure, List<Failure> earlier) {
        for (int i = Math.max(0, earlier.size() - Limits.DEFAULT.errors()); i < earlier.size(); i++) {
            Failure other = earlier.get(i);
            if (other.complaint().key().equals(failure.complaint().key())
                    && other.path().equals(failure.path())
                    && other.complaint().equals(failure.complaint())
                    && other.causes().isEmpty()) {
                return true;
            }
        }
        return false;
    }
}
