/**
 * Reads maps, lists, arrays, records, beans and JSON trees in place, as one kind of data.
 * Every later stage goes through it.
 */
@NullMarked
package dev.portcullis.internal.data;

import org.jspecify.annotations.NullMarked;
