/**
 * Answers exists and unique from the application's DataSource.
 * Names come from the database's own metadata, and values are only ever bound.
 */
@NullMarked
package dev.portcullis.spring.internal.jdbc;

import org.jspecify.annotations.NullMarked;
