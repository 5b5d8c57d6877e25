package dev.portcullis.internal.tree;

/** When a constraint runs. A failure at PRESENCE or TYPE ends the field. */
public enum Stage {
    /** Runs first, and is the only stage that an absent or permitted null value meets. */
    PRESENCE,
    TYPE,
    VALUE,
    /** Runs after all other checking, for values that passed everything else. */
    LOOKUP,

    /** Runs last, for values that passed everything else, as did the values inside them. */
    TYPED
}
