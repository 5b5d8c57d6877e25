/**
 * Puts Portcullis where Spring expects a Bean Validation provider, for {@code portcullis.bean-validation.mode=replace}. It is
 * loaded only when the application has jakarta.validation.
 */
@NullMarked
package dev.portcullis.spring.internal.constraints;

import org.jspecify.annotations.NullMarked;
