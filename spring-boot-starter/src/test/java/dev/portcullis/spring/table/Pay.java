package dev.portcullis.spring.table;

/** The enum of the table. */
public enum Pay {
    CARD,
    TRANSFER
}
