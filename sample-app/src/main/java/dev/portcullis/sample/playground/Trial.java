package dev.portcullis.sample.playground;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.portcullis.Rules;
import dev.portcullis.UnknownFields;
import org.jspecify.annotations.Nullable;

/** What a visitor typed. The schema and the data are each JSON or YAML. */
record Trial(
        Language language,
        @Rules("max:" + Trial.LONGEST_TEXT) String schema,
        @Rules("max:" + Trial.LONGEST_TEXT) String data,
        @Nullable UnknownFields unknownFields,
        @Rules("default:false") boolean partial) {
    static final int LONGEST_TEXT = 20_000;

    enum Language {
        @JsonProperty("rules")
        RULES,
        @JsonProperty("cerberus")
        CERBERUS,
        @JsonProperty("json-schema")
        JSON_SCHEMA
    }
}
