/**
 * Describes Java types: their declarations, and what their values look like as data.
 * It reads no data and binds nothing.
 */
@NullMarked
package dev.portcullis.internal.type;

import org.jspecify.annotations.NullMarked;
