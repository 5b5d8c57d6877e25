package dev.portcullis.internal.data;

/** The memory that one input may take, which it may have to share with others. */
public interface MemoryAllowance {
    /** Two thirds of the heap, in whole megabytes. The rest is left for the application and the collector. */
    long DEFAULT_LIMIT = Runtime.getRuntime().maxMemory() / 3 * 2 / (1 << 20) * (1 << 20);

    /** For an input that shares nothing. */
    MemoryAllowance UNSHARED = new MemoryAllowance() {
        @Override
        public long limit() {
            return DEFAULT_LIMIT;
        }

        @Override
        public void resize(long objects, long working) {}
    };

    /** The most bytes that the inputs of one request may take together. */
    long limit();

    /** What the request's inputs have left of the limit so far. */
    default long room() {
        return limit();
    }

    /**
     * Tells what the input takes now. It may wait for room, and throws if there is none.
     *
     * @param objects the bytes that the method's argument keeps alive
     * @param working those that are needed only until the input has been checked
     */
    void resize(long objects, long working);
}
