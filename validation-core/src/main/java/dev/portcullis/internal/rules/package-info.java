/**
 * The one catalogue of rules, with a file for each family.
 * A definition says what its rule takes, when it runs and how it exports.
 */
@NullMarked
package dev.portcullis.internal.rules;

import org.jspecify.annotations.NullMarked;
