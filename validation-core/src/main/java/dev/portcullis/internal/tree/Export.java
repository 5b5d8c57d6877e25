package dev.portcullis.internal.tree;

import java.util.Map;

/**
 * How a constraint reads in JSON Schema.
 *
 * @param keywords what every passing value meets
 * @param exact whether the keywords say all that the constraint does, on JSON-typed data
 * @param source the rule as text, for {@code x-rules} where they do not
 */
public record Export(Map<String, Object> keywords, boolean exact, String source) {}
