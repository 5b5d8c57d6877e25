/**
 * Regular expressions of four dialects, matched with bounded work.
 * Each is translated to Java's dialect; simple ones then get a scanner.
 */
@NullMarked
package dev.portcullis.internal.pattern;

import org.jspecify.annotations.NullMarked;
