package dev.portcullis.internal.engine;

/** The two phases that change data. */
enum Phase {
    /** Before checking: transforms and defaults. */
    PREPARE,
    /** For the normalized data: conversions, exclusions and new names. */
    FINISH
}
