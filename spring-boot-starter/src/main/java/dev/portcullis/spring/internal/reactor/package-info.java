/**
 * Validates calls that return a publisher or suspend, with or without a web stack,
 * and keeps checks that may wait off the event loops.
 */
@NullMarked
package dev.portcullis.spring.internal.reactor;

import org.jspecify.annotations.NullMarked;
