/**
 * Scanners for text formats, a class to a format, each linear in its input.
 * They know nothing of schemas.
 */
@NullMarked
package dev.portcullis.internal.format;

import org.jspecify.annotations.NullMarked;
