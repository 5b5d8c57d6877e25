package dev.portcullis.spring.beanvalidation.property;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded random choices. */
final class Dice {
    private final Random random;

    Dice(long seed) {
        // Neighbouring seeds give Random nearly the same first numbers, so they are scattered first.
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    /** Dice of their own for one part of the run, so that a change to that part leaves the others as they were. */
    Dice fork() {
        return new Dice(random.nextLong());
    }

    boolean percent(int chance) {
        return random.nextInt(100) < chance;
    }

    /** Both bounds are included. */
    int between(int min, int max) {
        return min + random.nextInt(max - min + 1);
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    String oneOf(String... choices) {
        return pick(List.of(choices));
    }
}
