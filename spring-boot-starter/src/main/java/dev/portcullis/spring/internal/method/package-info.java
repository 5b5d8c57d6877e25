/**
 * Finds validated methods, compiles each into a plan, and runs the plan as advice.
 * Nothing here knows a web stack.
 */
@NullMarked
package dev.portcullis.spring.internal.method;

import org.jspecify.annotations.NullMarked;
