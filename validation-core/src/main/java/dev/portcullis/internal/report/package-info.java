/**
 * Sums up the results for a stream of records,
 * in memory that does not grow with the stream.
 */
@NullMarked
package dev.portcullis.internal.report;

import org.jspecify.annotations.NullMarked;
