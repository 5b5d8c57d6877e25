/**
 * The one catalogue of rules, with a file for each family.
 * A rule's arguments, stage and export are all in its definition.
 */
@NullMarked
package dev.portcullis.internal.rules;

import org.jspecify.annotations.NullMarked;
