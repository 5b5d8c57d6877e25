/**
 * The catalogue.
 * Shows a named schema used from code, on a stream of records.
 */
@NullMarked
package dev.portcullis.sample.products;

import org.jspecify.annotations.NullMarked;
