package dev.portcullis.spring.table;

import org.jspecify.annotations.Nullable;

/** The record of the table. */
public record Range(@Nullable Integer lo, @Nullable Integer hi) {}
