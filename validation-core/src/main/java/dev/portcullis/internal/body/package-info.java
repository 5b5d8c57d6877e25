/**
 * Checks a request body. It decides how the body is read and normalized, has the application's
 * converter bind it once, and later runs the rules on what was bound.
 */
@NullMarked
package dev.portcullis.internal.body;

import org.jspecify.annotations.NullMarked;
