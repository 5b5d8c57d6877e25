/**
 * Checks a method's arguments as one map, and turns the normalized values
 * back into their declared Java types.
 */
@NullMarked
package dev.portcullis.internal.arguments;

import org.jspecify.annotations.NullMarked;
