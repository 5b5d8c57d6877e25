package dev.portcullis.spi;

/** One thing that happens to a field: a {@link Check}, a {@link Transform} or a {@link DefaultValue}. */
public interface Step {}
