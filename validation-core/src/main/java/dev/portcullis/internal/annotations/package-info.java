/**
 * The front end for Java types. It builds the schema tree from a type's description
 * and the {@code @Rules} in it.
 */
@NullMarked
package dev.portcullis.internal.annotations;

import org.jspecify.annotations.NullMarked;
