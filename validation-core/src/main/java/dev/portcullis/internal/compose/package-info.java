/**
 * Derives one schema tree from another,
 * whichever language it was written in.
 */
@NullMarked
package dev.portcullis.internal.compose;

import org.jspecify.annotations.NullMarked;
