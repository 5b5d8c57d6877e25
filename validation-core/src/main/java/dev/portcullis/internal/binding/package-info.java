/**
 * Makes sure that a method receives what was checked. It parses a request body once, brings it into the form in which
 * the mapper will bind it, checks that, and turns normalized data back into the declared Java types.
 */
@NullMarked
package dev.portcullis.internal.binding;

import org.jspecify.annotations.NullMarked;
