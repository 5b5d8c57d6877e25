/**
 * The one evaluator. It links a tree into small operations, one kind to a file,
 * and runs them over data in three phases: prepare, check and finish.
 */
@NullMarked
package dev.portcullis.internal.engine;

import org.jspecify.annotations.NullMarked;
