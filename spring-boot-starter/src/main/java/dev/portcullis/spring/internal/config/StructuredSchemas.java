package dev.portcullis.spring.internal.config;

import dev.portcullis.JsonSchemaOptions;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.cerberus.CerberusSchema;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Pointer;
import dev.portcullis.internal.jsonschema.OpenApiFile;
import dev.portcullis.internal.jsonschema.YamlScalars;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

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
        boolean located = written instanceof Setting.Scalar scalar && !(scalar.plain() instanceof Boolean);
        URI address = located ? SchemaFiles.addressWithFragment(written) : null;
        Setting root = address == null ? written : files.require(written, address);
        boolean openApi = OpenApiFile.isOne(root.plain());
        JsonSchemaOptions reading = JsonSchemaOptions.defaults().resolver(uri -> document(uri, openApi));
        for (Map.Entry<String, Setting> option : entries(options).entrySet()) {
            reading = with(reading, option.getKey(), option.getValue());
        }
        Object source = address == null ? Objects.requireNonNull(written.plain()) : address;
        Schema placed =
                Mistakes.placed(Schema.jsonSchema(source, reading), mistake -> originIn(root, mistake.location()));
        return openApi ? placed : doubting(placed, root);
    }

    /** An OpenAPI description is in YAML 1.2, with the files that it refers to. Others are read as Spring reads YAML. */
    private @Nullable Object document(String uri, boolean partOfOpenApi) {
        Setting document = files.find(uri);
        if (document == null) {
            return null;
        }
        Object plain = document.plain();
        if (partOfOpenApi || OpenApiFile.isOne(plain)) {
            return asYaml12(document);
        }
        YamlDoubts.report(document);
        return plain;
    }

    private static @Nullable Object asYaml12(Setting setting) {
        if (setting instanceof Setting.Group group) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            group.entries().forEach((key, member) -> members.put(key, asYaml12(member)));
            return members;
        }
        if (setting instanceof Setting.Items list) {
            return list.items().stream().map(StructuredSchemas::asYaml12).toList();
        }
        Setting.Scalar scalar = (Setting.Scalar) setting;
        return scalar.guessed() && !(scalar.plain() instanceof String)
                ? YamlScalars.value(scalar.text())
                : scalar.plain();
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
        List<String> texts = value.texts();
        if (name.equals("extra-formats") && texts != null) {
            String[] formats = StringUtils.tokenizeToStringArray(String.join(",", texts), ",");
            return Mistakes.within(value.origin(), () -> reading.extraFormats(formats));
        }
        return switch (name + "=" + value.plain()) {
            case "formats=true" -> reading.formats(true);
            case "formats=false" -> reading.formats(false);
            case "draft=2020-12" -> reading.draft(JsonSchemaOptions.Draft.DRAFT_2020_12);
            case "draft=2019-09" -> reading.draft(JsonSchemaOptions.Draft.DRAFT_2019_09);
            case "draft=7", "draft=07", "draft=draft-07" -> reading.draft(JsonSchemaOptions.Draft.DRAFT_07);
            case "draft=6", "draft=06", "draft=draft-06" -> reading.draft(JsonSchemaOptions.Draft.DRAFT_06);
            case "draft=4", "draft=04", "draft=draft-04" -> reading.draft(JsonSchemaOptions.Draft.DRAFT_04);
            default ->
                throw new SchemaException(
                        value.origin(),
                        "A JSON Schema has no option \"" + name + ": " + value.plain() + "\".",
                        "Use formats (true or false), extra-formats (json, color) or draft (2020-12, 2019-09, 7, 6 or 4).");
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
