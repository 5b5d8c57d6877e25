package dev.portcullis.internal.pattern;

/** The steps that all the matches of one validation share, for when the allowance of a text is not enough. */
public interface SpareSteps {
    SpareSteps NONE = new SpareSteps() {
        @Override
        public long stepsLeft() {
            return 0;
        }

        @Override
        public void spendSteps(long steps) {}
    };

    long stepsLeft();

    void spendSteps(long steps);
}
