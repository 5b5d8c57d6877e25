/**
 * The only place that uses Jackson's binding API. It describes a type as a mapper reads it, and
 * watches the mapper bind a body, recording what filled each property.
 */
@NullMarked
package dev.portcullis.internal.jackson;

import org.jspecify.annotations.NullMarked;
