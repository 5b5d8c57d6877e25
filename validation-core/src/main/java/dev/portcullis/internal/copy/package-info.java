/** Turns normalized values back into Java objects: a copy of what changed, or a change in place for a JPA entity. */
@NullMarked
package dev.portcullis.internal.copy;

import org.jspecify.annotations.NullMarked;
