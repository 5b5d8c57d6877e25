/**
 * The front end for Cerberus schemas, with the additions of Sureberus and cerberus-list-schema.
 * It only builds the tree, whose codes and messages are those of the equivalent rule strings.
 */
@NullMarked
package dev.portcullis.internal.cerberus;

import org.jspecify.annotations.NullMarked;
