/**
 * Implements the API by joining the stages:
 * a schema's front end, the evaluator and the messages.
 */
@NullMarked
package dev.portcullis.internal.compile;

import org.jspecify.annotations.NullMarked;
