package dev.portcullis.spring.internal.config;

import dev.portcullis.JsonSchemaOptions;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.cerberus.CerberusSchema;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Pointer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes schemas of what stands under {@code cerberus} and {@code json-schema}: the schema itself, or its location. */
record StructuredSchemas(SchemaFiles files) {

    Schema cerberus(Setting written, @Nullable Setting options) {
        Setting.Group schema =
                map(written instanceof Setting.Scalar ? files.require(written) : written, "A Cerberus schema");
        Map<String, Setting> byName = new LinkedHashMap<>();
        entries(options).forEach((name, value) -> byName.put(name.replace('-', '_'), value));
        Setting.Group settings = new Setting.Group(byName, options == null ? written.origin() : options.origin());
        Schema placed = Mistakes.placed(Schema.cerberus(schema.plain(), settings.plain()), mistake -> {
            List<String> path = PathPattern.parse(mistake.location()).segments().stream()
                    .map(PathPattern.Segment::name)
                    .toList();
            return path.indexOf(CerberusSchema.OPTIONS) == 0
                    ? settings.nearest(path.subList(1, path.size())).origin()
                    : schema.nearest(path).origin();
        });
        return doubting(placed, schema, settings);
    }

    Schema jsonSchema(Setting written, @Nullable Setting options) {
        JsonSchemaOptions reading = JsonSchemaOptions.defaults().resolver(uri -> {
            Setting document = files.find(uri);
            if (document == null) {
                return null;
            }
            YamlDoubts.report(document);
            return document.plain();
        });
        for (Map.Entry<String, Setting> option : entries(options).entrySet()) {
            reading = with(reading, option.getKey(), option.getValue());
        }
        boolean located = written instanceof Setting.Scalar scalar && !(scalar.plain() instanceof Boolean);
        Setting root = located ? files.require(written) : written;
        Object source = located ? SchemaFiles.address(written) : Objects.requireNonNull(written.plain());
        return doubting(
                Mistakes.placed(Schema.jsonSchema(source, reading), mistake -> originIn(root, mistake.location())),
                root);
    }

    /** Only a compilation has a listener for doubts, and a schema is read before that. */
    private static Schema doubting(Schema schema, Setting... written) {
        return SchemaDefinition.of(compilation -> {
            Stream.of(written).forEach(YamlDoubts::report);
            return SchemaDefinition.of(schema).tree(compilation);
        });
    }

    /** A location is a document's URI and a JSON Pointer. */
    private String originIn(Setting root, String location) {
        int hash = location.indexOf('#');
        if (hash < 0) {
            return "";
        }
        Setting document = Objects.requireNonNullElse(files.find(location.substring(0, hash)), root);
        return document.nearest(Pointer.keys(location.substring(hash))).origin();
    }

    private static JsonSchemaOptions with(JsonSchemaOptions reading, String name, Setting value) {
        return switch (name + "=" + value.plain()) {
            case "formats=true" -> reading.formats(true);
            case "formats=false" -> reading.formats(false);
            case "draft=2020-12" -> reading.draft(JsonSchemaOptions.Draft.DRAFT_2020_12);
            case "draft=7", "draft=07", "draft=draft-07" -> reading.draft(JsonSchemaOptions.Draft.DRAFT_07);
            default ->
                throw new SchemaException(
                        value.origin(),
                        "A JSON Schema has no option \"" + name + ": " + value.plain() + "\".",
                        "Use formats (true or false) or draft (2020-12 or 7).");
        };
    }

    private static Map<String, Setting> entries(@Nullable Setting options) {
        return options == null || options.isBlank()
                ? Map.of()
                : map(options, "\"options\"").entries();
    }

    private static Setting.Group map(Setting setting, String what) {
        if (setting instanceof Setting.Group group) {
            return group;
        }
        throw new SchemaException(setting.origin(), what + " must be a map.", "Write each entry as \"name: value\".");
    }
}
