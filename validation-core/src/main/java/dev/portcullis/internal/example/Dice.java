package dev.portcullis.internal.example;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The choices for one value.
 *
 * @param attempt how often it was wrong before; a first guess is the plainest, and later ones range further
 */
record Dice(SplittableRandom random, int attempt) {
    int between(int least, int most) {
        return most <= least ? least : (int) random.nextLong(least, most + 1L);
    }

    <T extends @Nullable Object> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    /** Never for the first two attempts. */
    boolean dares(int oneIn) {
        return attempt > 1 && oneIn(oneIn);
    }

    String digits(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Integer.toString(between(i == 0 ? 1 : 0, 9)))
                .collect(Collectors.joining());
    }
}
