package dev.portcullis.internal.pattern;

import dev.portcullis.internal.data.LimitReached;

/** A text that counts how often it is read, and throws {@link LimitReached} when its steps are used up. */
final class MeteredText implements CharSequence {
    private final String text;
    private final long reportedLimit;
    private long left;

    MeteredText(String text, long steps, long reportedLimit) {
        this.text = text;
        this.left = steps;
        this.reportedLimit = reportedLimit;
    }

    @Override
    public char charAt(int index) {
        step();
        return text.charAt(index);
    }

    /** With transparent bounds, every look-ahead asks for the length; {@link EmptyMatches} relies on that. */
    @Override
    public int length() {
        step();
        return text.length();
    }

    void step() {
        if (left == 0) {
            throw LimitReached.pattern(reportedLimit);
        }
        left--;
    }

    long stepsLeft() {
        return left;
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
