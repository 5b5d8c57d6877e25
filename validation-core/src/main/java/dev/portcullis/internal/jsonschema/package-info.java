/**
 * The front end for JSON Schema and the schemas in OpenAPI files. It resolves every reference while it builds the tree,
 * from local resources only, and gives each keyword the code and message of the equivalent rule.
 */
@NullMarked
package dev.portcullis.internal.jsonschema;

import org.jspecify.annotations.NullMarked;
