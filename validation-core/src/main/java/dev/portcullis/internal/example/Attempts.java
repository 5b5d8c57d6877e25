package dev.portcullis.internal.example;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** How often each place in the document has been guessed. A place's luck depends on nothing else, so the rest stays. */
final class Attempts {
    private final Map<List<String>, Integer> counts = new HashMap<>();
    private final long seed;

    Attempts(long seed) {
        this.seed = seed;
    }

    int at(List<String> path) {
        return counts.getOrDefault(path, 0);
    }

    void retry(List<String> path) {
        counts.merge(path, 1, Integer::sum);
    }

    /** The dice for one place. They are also thrown anew when its container is guessed again. */
    Dice dice(List<String> path) {
        int around = path.isEmpty() ? 0 : at(path.subList(0, path.size() - 1));
        long mixed = ((seed * 1_000_003 + path.hashCode()) * 1_000_003 + at(path)) * 1_000_003 + around;
        return new Dice(new SplittableRandom(mixed), Math.max(at(path), around / 3));
    }
}
