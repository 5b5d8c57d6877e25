/**
 * What a method's arguments and its request body share: their options, how their schemas are fitted
 * to their types, and how the failures of rules and of types become one list.
 */
@NullMarked
package dev.portcullis.internal.input;

import org.jspecify.annotations.NullMarked;
