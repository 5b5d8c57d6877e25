/**
 * The front end for Java types. It describes a type as plain Java sees it or as a mapper reads it, and builds the schema
 * tree from that description.
 */
@NullMarked
package dev.portcullis.internal.types;

import org.jspecify.annotations.NullMarked;
