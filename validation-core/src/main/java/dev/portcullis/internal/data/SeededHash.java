package dev.portcullis.internal.data;

import java.security.SecureRandom;

/**
 * The steps of a 64-bit hash with a secret seed, so that a client cannot prepare values that collide. Each step is a
 * folded multiplication, as in wyhash.
 */
final class SeededHash {
    private static final long STATE_SEED;
    private static final long WORD_SEED;

    static {
        SecureRandom random = new SecureRandom();
        STATE_SEED = random.nextLong();
        WORD_SEED = random.nextLong();
    }

    private SeededHash() {}

    static long mix(long state, long word) {
        long left = state ^ STATE_SEED;
        long right = word ^ WORD_SEED;
        return left * right ^ Math.multiplyHigh(left, right);
    }

    static long mix(long state, String text) {
        long hash = mix(state, text.length());
        long word = 0;
        for (int i = 0; i < text.length(); i++) {
            word = word << Character.SIZE | text.charAt(i);
            if (i % 4 == 3) {
                hash = mix(hash, word);
            }
        }
        return mix(hash, word);
    }
}
