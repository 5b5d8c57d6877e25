/**
 * The memory that requests share: where a body stays while it arrives, and when there is room to bind it.
 * It knows neither web stack.
 */
@NullMarked
package dev.portcullis.spring.internal.memory;

import org.jspecify.annotations.NullMarked;
