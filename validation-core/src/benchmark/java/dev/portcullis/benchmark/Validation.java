package dev.portcullis.benchmark;

import java.util.function.Consumer;

/** One library, set up for one type. */
@FunctionalInterface
interface Validation {
    /** Hands over each message, and returns whether the data is valid. */
    boolean run(Object data, Consumer<String> messages);
}
