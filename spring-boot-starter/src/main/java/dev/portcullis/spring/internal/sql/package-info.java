/**
 * Answers exists and unique in SQL, for JDBC and R2DBC alike.
 * Names come from the database's own metadata, and values are only ever bound.
 */
@NullMarked
package dev.portcullis.spring.internal.sql;

import org.jspecify.annotations.NullMarked;
