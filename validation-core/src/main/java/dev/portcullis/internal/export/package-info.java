/**
 * Describes a schema tree in JSON Schema 2020-12. The description accepts all JSON-typed data that the tree does, and
 * wherever it may accept more, it names the rule under {@code x-rules}.
 */
@NullMarked
package dev.portcullis.internal.export;

import org.jspecify.annotations.NullMarked;
