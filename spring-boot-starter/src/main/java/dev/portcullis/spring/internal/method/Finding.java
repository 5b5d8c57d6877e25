package dev.portcullis.spring.internal.method;

import dev.portcullis.Violation;

/** A violation, and the part of the call that it is in. */
public record Finding(Source source, Violation violation) {}
