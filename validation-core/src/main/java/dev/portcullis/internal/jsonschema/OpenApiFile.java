package dev.portcullis.internal.jsonschema;

import dev.portcullis.internal.data.Pointer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Knows where an OpenAPI or Swagger document keeps its schemas, and in which dialect. */
public final class OpenApiFile {
    private static final Set<String> SECTIONS = Dialect.words(
            "info servers paths webhooks components security tags definitions parameters responses externalDocs");

    private static final Set<String> OF_A_SCHEMA = Dialect.words("type properties $ref allOf anyOf oneOf");

    private OpenApiFile() {}

    /** Whether a document, given as maps and lists, describes an API and is not itself a schema. */
    public static boolean isOne(@Nullable Object document) {
        return document instanceof Map<?, ?> map
                && version(map) != null
                && OF_A_SCHEMA.stream().noneMatch(map::containsKey)
                && SECTIONS.stream().anyMatch(map::containsKey);
    }

    /** YAML makes a number of an unquoted {@code 3.0}. */
    private static @Nullable String version(Map<?, ?> document) {
        Object version = document.get(document.containsKey("openapi") ? "openapi" : "swagger");
        return version instanceof String || version instanceof Number ? version.toString() : null;
    }

    static Dialect dialect(Part root) {
        String version = root.value() instanceof Map<?, ?> map ? String.valueOf(version(map)) : "";
        return switch (version.replaceFirst("^(\\d+\\.\\d+)\\..*", "$1")) {
            case "2", "2.0" -> Dialect.SWAGGER_2;
            case "3", "3.0" -> Dialect.OPENAPI_3_0;
            case "3.1", "3.2" -> Dialect.OPENAPI_3_1;
            default -> throw root.mistake("OpenAPI " + version + " is not supported.", "Use 3.1, 3.0 or Swagger 2.0.");
        };
    }

    /** The named schemas of a document. A file of shared schemas may have them without being a whole description. */
    static Map<String, Part> components(Part root) {
        Part components = root.child("components");
        Part schemas = components == null ? root.child("definitions") : components.child("schemas");
        return schemas != null && schemas.value() instanceof Map ? schemas.members() : Map.of();
    }

    /** Any other object of the description is read as a schema with unknown keywords, and passes everything. */
    static void doubtUnlessSchema(Part target, Part reference, Oddities oddities) {
        if (isOne(target.resource().document.content) && !holdsSchema(Pointer.keys(target.pointer()))) {
            oddities.add(
                    reference,
                    target.location() + " is part of an OpenAPI description, but is no schema, so it checks nothing.",
                    target.dialect().has("x-nullable")
                            ? "Point to one, as in #/definitions/Pet."
                            : "Point to one, as in #/components/schemas/Pet.");
        }
    }

    private static boolean holdsSchema(List<String> path) {
        if (path.isEmpty()) {
            return false;
        }
        return switch (path.get(0)) {
            case "definitions" -> path.size() > 1;
            case "components" ->
                path.size() > 2 && (path.get(1).equals("schemas") || path.get(1).startsWith("x-") || isInline(path));
            default -> !SECTIONS.contains(path.get(0)) || isInline(path);
        };
    }

    private static boolean isInline(List<String> path) {
        return path.contains("schema") || path.contains("itemSchema");
    }
}
