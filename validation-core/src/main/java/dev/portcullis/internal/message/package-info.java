/**
 * Turns failures into violations with messages:
 * the order of look-up, the built-in bundles, and the placeholders.
 */
@NullMarked
package dev.portcullis.internal.message;

import org.jspecify.annotations.NullMarked;
