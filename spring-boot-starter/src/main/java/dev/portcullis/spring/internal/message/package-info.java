/**
 * The application's own messages and labels, from its MessageSource,
 * and the choice of a response's language.
 */
@NullMarked
package dev.portcullis.spring.internal.message;

import org.jspecify.annotations.NullMarked;
