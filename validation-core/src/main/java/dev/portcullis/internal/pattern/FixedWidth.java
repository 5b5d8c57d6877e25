package dev.portcullis.internal.pattern;

import org.jspecify.annotations.Nullable;

/**
 * A sequence whose classes have exact counts, as codes and part numbers do. It accepts with one look-up a character,
 * and leaves any other text to the sequence.
 *
 * @param positions for each ASCII code, a bit for each position at which it may stand
 */
@SuppressWarnings("ArrayRecordComponent") // The JIT compiler takes a record's fields for constants; none is compared.
record FixedWidth(long[] positions, int width, ClassSequence sequence) implements TextPattern {
    private static final int CODES = 128;

    /** Returns the sequence itself if it is not of this kind. */
    static TextPattern of(ClassSequence sequence) {
        long[] positions = new long[CODES];
        int width = 0;
        for (ClassSequence.Run run = sequence.first(); run != null; run = run.next()) {
            if (run.min() != run.max() || run.min() >= Long.SIZE - width) {
                return sequence;
            }
            for (char c = 0; c < CODES; c++) {
                positions[c] |= run.has(c) ? ((1L << run.min()) - 1) << width : 0;
            }
            width += run.min();
        }
        return new FixedWidth(positions, width, sequence);
    }

    @Override
    public boolean matches(String text, SpareSteps spare) {
        return (text.length() == width && fits(text)) || sequence.matches(text, spare);
    }

    private boolean fits(String text) {
        for (int i = 0; i < width; i++) {
            char c = text.charAt(i);
            if (c >= CODES || (positions[c] >>> i & 1) == 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String source() {
        return sequence.source();
    }

    @Override
    public @Nullable String ecma() {
        return sequence.ecma();
    }
}
