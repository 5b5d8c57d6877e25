/**
 * Maps and lists that validate the whole at each write,
 * and undo a write that fails.
 */
@NullMarked
package dev.portcullis.internal.guard;

import org.jspecify.annotations.NullMarked;
