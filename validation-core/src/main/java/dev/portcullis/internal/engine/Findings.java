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

/**
 * The failures of one run, up to a limit. Those that will probably be left out as {@link Noise} do not count towards it,
 * so whoever reports a verdict must cut it to the limit.
 */
final class Findings {
    /** Holds the place of a key or index in a path, until the fast path's loop over them fills it in. */
    static final Object OPEN = new Object();

    private static final Comparator<Ranked> AS_DECLARED = (one, other) -> Arrays.compare(one.rank, other.rank);

    /** How many failures that do not count there may be for each one that does. */
    private static final int NOISE_PER_FAILURE = 10;

    /** How far back to look for a failure that goes with a new one. */
    private static final int NEIGHBOURS = 4;

    private final List<Ranked> found = new ArrayList<>(4);
    private final int limit;
    private final @Nullable Predicate<Failure> wanted;
    private boolean truncated;
    private int counted;
    private long roomForNoise;
    private @Nullable Failure lastCounted;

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
        this.roomForNoise = (long) limit * NOISE_PER_FAILURE;
    }

    /** Findings that are reported as they are, so that each one counts. */
    static Findings countingAll(int limit) {
        Findings findings = new Findings(limit);
        findings.roomForNoise = 0;
        return findings;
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
        return limit - counted;
    }

    /** How many failures count towards the limit. */
    int counted() {
        return counted;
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
        if (roomForNoise > 0 && goesWithEarlier(ranked.failure, place)) {
            roomForNoise--;
            found.add(place, ranked);
        } else if (counted < limit) {
            counted++;
            lastCounted = ranked.failure;
            found.add(place, ranked);
        } else {
            truncated = true;
        }
    }

    private boolean goesWithEarlier(Failure failure, int place) {
        for (int i = Math.max(0, place - NEIGHBOURS); i < place; i++) {
            if (Noise.countAsOne(found.get(i).failure, failure)) {
                return true;
            }
        }
        return place > NEIGHBOURS && lastCounted != null && Noise.countAsOne(lastCounted, failure);
    }

    /** Notes that the failures from a position on are due to other fields, which are given as seen from a depth. */
    void compareWith(List<OtherField> others, int depth, int first) {
        for (int i = first; i < found.size(); i++) {
            Failure failure = found.get(i).failure;
            if (failure.origin().hasRoomForMore()) {
                Origin origin = failure.origin()
                        .alsoComparedWith(others, failure.path().segments().size() - depth);
                found.set(i, new Ranked(failure.withOrigin(origin), found.get(i).rank));
            }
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
            int same = positionOfSame(ranked.failure, failures);
            if (same < 0) {
                failures.add(ranked.failure);
            } else {
                failures.set(same, failures.get(same).standingFor(ranked.failure));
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

    /** Two clauses may say the same about one value, as {@code tags.*} and {@code tags.0} can. -1 if none has. */
    private static int positionOfSame(Failure failure, List<Failure> earlier) {
        for (int i = Math.max(0, earlier.size() - Limits.DEFAULT.errors()); i < earlier.size(); i++) {
            Failure other = earlier.get(i);
            if (other.complaint().key().equals(failure.complaint().key())
                    && other.path().equals(failure.path())
                    && other.complaint().equals(failure.complaint())
                    && other.causes().isEmpty()) {
                return i;
            }
        }
        return -1;
    }
}
