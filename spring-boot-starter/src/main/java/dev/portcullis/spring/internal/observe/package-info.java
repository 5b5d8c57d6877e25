/**
 * Shows operators what is validated, and how often it fails.
 * Loaded only when the application has Micrometer or Actuator.
 */
@NullMarked
package dev.portcullis.spring.internal.observe;

import org.jspecify.annotations.NullMarked;
