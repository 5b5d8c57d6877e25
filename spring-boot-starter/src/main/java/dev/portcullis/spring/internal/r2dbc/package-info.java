/**
 * Runs the statements of look-ups on the application's ConnectionFactory,
 * from a thread that may wait and in the caller's Reactor context.
 */
@NullMarked
package dev.portcullis.spring.internal.r2dbc;

import org.jspecify.annotations.NullMarked;
