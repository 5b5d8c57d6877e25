/**
 * Reads dates and times, in ISO 8601 or by a pattern, as instants.
 * Nothing is guessed, and the clock supplies what a value leaves out.
 */
@NullMarked
package dev.portcullis.internal.time;

import org.jspecify.annotations.NullMarked;
