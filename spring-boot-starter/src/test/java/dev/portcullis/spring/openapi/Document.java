package dev.portcullis.spring.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.spring.http.Http;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The OpenAPI document that a server gives. */
record Document(JsonNode root) {
    static Document of(int port) {
        return new Document(
                JsonMapper.shared().readTree(new Http(port).get("/v3/api-docs").ok()));
    }

    /** Reads JSON that is written with apostrophes for quotes. */
    static JsonNode json(String text) {
        return JsonMapper.shared().readTree(text.replace('\'', '"'));
    }

    JsonNode post(String path) {
        return root.required("paths").required(path).required("post");
    }

    JsonNode body(String path) {
        return post(path).at("/requestBody/content").values().iterator().next().required("schema");
    }

    JsonNode parameter(String path, String name) {
        return root.required("paths")
                .required(path)
                .findValue("parameters")
                .valueStream()
                .filter(parameter -> parameter.get("name").asString().equals(name))
                .findFirst()
                .orElseThrow();
    }

    void assertReferencesResolve() {
        assertThat(root.findValuesAsString("$ref"))
                .isNotEmpty()
                .allMatch(reference -> root.at(reference.substring(1)).isObject());
    }

    /** What a client would check with, which fails to compile if a reference leads nowhere. */
    Validator validator(JsonNode schema) {
        ObjectNode whole = (ObjectNode) schema.deepCopy();
        return Schema.jsonSchema(whole.set("components", root.get("components")))
                .compile();
    }
}
