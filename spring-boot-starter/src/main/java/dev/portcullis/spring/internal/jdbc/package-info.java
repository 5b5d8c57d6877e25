/**
 * Runs the statements of look-ups on the application's DataSource,
 * within its transactions and time-outs.
 */
@NullMarked
package dev.portcullis.spring.internal.jdbc;

import org.jspecify.annotations.NullMarked;
