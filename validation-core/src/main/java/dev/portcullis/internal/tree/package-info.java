/**
 * The schema tree: what every schema language is compiled to.
 * It is immutable data that the evaluator runs and the exporter describes.
 */
@NullMarked
package dev.portcullis.internal.tree;

import org.jspecify.annotations.NullMarked;
