package dev.portcullis.spring.internal.openapi;

import dev.portcullis.internal.export.Fragment;
import dev.portcullis.spring.internal.method.Source;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** The response to an invalid request. */
final class ProblemResponse {
    private static final String MEDIA_TYPE = org.springframework.http.MediaType.APPLICATION_PROBLEM_JSON_VALUE;
    private static final String SCHEMAS = """
            {
              "ValidationProblem": {
                "type": "object",
                "description": "A problem of RFC 9457 that lists each invalid value of the request.",
                "properties": {
                  "type": {"type": "string", "format": "uri-reference"},
                  "title": {"type": "string"},
                  "status": {"type": "integer", "format": "int32"},
                  "detail": {"type": "string"},
                  "instance": {"type": "string", "format": "uri-reference"},
                  "errors": {"type": "array", "items": {"$ref": "#/components/schemas/ValidationProblemEntry"}},
                  "truncated": {"type": "boolean", "description": "Present if checking stopped at the limit on errors."}
                },
                "required": ["type", "title", "status", "detail", "errors"]
              },
              "ValidationProblemEntry": {
                "type": "object",
                "properties": {
                  "in": {"type": "string", "enum": %s},
                  "field": {"type": "string", "description": "The value's path, such as items.2.sku."},
                  "pointer": {"type": "string", "description": "The JSON Pointer to a value in the body."},
                  "code": {"type": "string", "description": "The name of the rule."},
                  "params": {"type": "object", "description": "The arguments of the rule."},
                  "detail": {"type": "string", "description": "The message, in the language of the response."},
                  "causes": {
                    "type": "array",
                    "description": "Why the closest of several allowed forms does not match.",
                    "items": {"$ref": "#/components/schemas/ValidationProblemEntry"}
                  }
                },
                "required": ["in", "field", "code", "detail"]
              }
            }
            """;

    private ProblemResponse() {}

    static Map<String, Object> components() {
        String sources = JsonMapper.shared()
                .writeValueAsString(
                        Stream.of(Source.values()).map(Source::wireName).toList());
        return JsonMapper.shared().readValue(SCHEMAS.replace("%s", sources), new TypeReference<>() {});
    }

    /** What the application says about the same status stays. */
    static void addTo(Operation operation, int status, Models models) {
        if (operation.getResponses() == null) {
            operation.setResponses(new ApiResponses());
        }
        // The response of an exception handler is shared with operations that are not validated.
        ApiResponse declared = operation.getResponses().getOrDefault(Integer.toString(status), new ApiResponse());
        if (declared.get$ref() != null) {
            return;
        }
        Content content = new Content();
        content.addMediaType(
                MEDIA_TYPE,
                new MediaType()
                        .schema(models.model(
                                Fragment.TRUE.with("$ref", Description.COMPONENTS + "ValidationProblem"))));
        if (declared.getContent() != null) {
            content.putAll(declared.getContent());
        }
        operation
                .getResponses()
                .addApiResponse(
                        Integer.toString(status),
                        new ApiResponse()
                                .description(Objects.requireNonNullElse(
                                        declared.getDescription(), "The request is invalid."))
                                .headers(declared.getHeaders())
                                .links(declared.getLinks())
                                .extensions(declared.getExtensions())
                                .content(content));
    }
}
