/**
 * Makes up example documents. The exported JSON Schema guides each guess, and the validator decides which parts of it
 * are guessed again.
 */
@NullMarked
package dev.portcullis.internal.example;

import org.jspecify.annotations.NullMarked;
