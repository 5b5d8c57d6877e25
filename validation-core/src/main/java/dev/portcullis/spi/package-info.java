/**
 * What applications implement: their own rules, transforms and defaults, and the sources of messages,
 * files and look-ups.
 */
@NullMarked
package dev.portcullis.spi;

import org.jspecify.annotations.NullMarked;
