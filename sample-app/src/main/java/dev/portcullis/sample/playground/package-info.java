/**
 * Runs a visitor's schema on a visitor's data.
 * Both are untrusted, so they are small, and the schema can reach no database, name server, file or class.
 */
@NullMarked
package dev.portcullis.sample.playground;

import org.jspecify.annotations.NullMarked;
