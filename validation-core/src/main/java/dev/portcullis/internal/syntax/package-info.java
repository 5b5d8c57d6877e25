/**
 * The front end for rule strings: it reads paths and rules,
 * and builds the schema tree from the catalogue.
 */
@NullMarked
package dev.portcullis.internal.syntax;

import org.jspecify.annotations.NullMarked;
