package dev.portcullis.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.format.Base64Text;
import dev.portcullis.internal.pattern.TextPattern;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.Place;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Stage;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The keywords that judge a value without another schema. */
final class ValueKeywords {
    /** An application's own rules never change what a keyword means, so these are the built-in ones. */
    private final Compilation builtIn;

    private final boolean formats;
    private final ExtraFormats extraFormats;
    private final SchemaPatterns patterns;
    private final Oddities oddities;

    ValueKeywords(Compilation compilation, boolean formats, ExtraFormats extraFormats, Oddities oddities) {
        Settings settings = new Settings(
                Catalogue.of(Map.of(), Set.of()),
                Map.of(),
                compilation.settings().clock(),
                compilation.limits(),
                null,
                Map.of(),
                compilation.settings().hostResolver(),
                name -> null);
        this.builtIn = new Compilation(settings, Naming.AS_WRITTEN, compilation.textual());
        this.formats = formats;
        this.extraFormats = extraFormats;
        this.patterns = new SchemaPatterns(compilation.limits().patternSteps(), oddities);
        this.oddities = oddities;
    }

    SchemaPatterns patterns() {
        return patterns;
    }

    boolean isTextual() {
        return builtIn.textual();
    }

    /** The constraint of the schema {@code false}. */
    static Constraint never(Complaint complaint) {
        return Constraint.of(complaint.code(), value -> false)
                .saying(complaint)
                .at(Stage.TYPE)
                .seeingNull()
                .exports(Keywords.of("not", Map.of()));
    }

    /** Adds one of the effective keywords of a schema. */
    void add(String keyword, Map<String, Part> keywords, Sketch sketch) {
        Part part = requireNonNull(keywords.get(keyword));
        switch (keyword) {
            case "type" ->
                sketch.add(JsonType.constraint(
                        part, isSet(keywords.get("nullable")), builtIn.limits().numbers()));
            case "enum" -> sketch.add(among(part.items(), part));
            case "const" -> sketch.add(among(List.of(part), part));
            case "minimum" -> sketch.add(bound("min", keyword, part));
            case "maximum" -> sketch.add(bound("max", keyword, part));
            case "exclusiveMinimum" -> sketch.add(bound("gt", keyword, part));
            case "exclusiveMaximum" -> sketch.add(bound("lt", keyword, part));
            case "multipleOf" -> sketch.add(multiple(part));
            case "minLength", "maxLength" -> sketch.add(size(keyword, part, Kind.TEXT));
            case "minItems", "maxItems" -> sketch.add(size(keyword, part, Kind.LIST));
            case "minProperties", "maxProperties" -> sketch.add(size(keyword, part, Kind.MAP));
            case "pattern" -> sketch.add(pattern(part));
            case "uniqueItems" -> unique(part, sketch);
            case "format" -> format(part, keywords.get("type"), sketch);
            default -> {}
        }
    }

    private static boolean isSet(@Nullable Part flag) {
        return flag != null && flag.isTrue();
    }

    /** In a query or form every value is text, so it is converted to the type that the schema asks for. */
    Node forSource(Node node) {
        if (!builtIn.textual()) {
            return node;
        }
        Node.Builder converting = node.toBuilder().nullable(Condition.emptyText());
        node.constraints().stream()
                .filter(constraint -> Catalogue.hasTrait(constraint.complaint(), Trait.CONVERTS))
                .map(constraint -> Catalogue.builtIn(constraint.code()))
                .flatMap(type -> builtIn.node(Place.alone(""), List.of(Call.of(type))).outputs().stream())
                .forEach(converting::rewrite);
        return converting.build();
    }

    private Constraint bound(String rule, String keyword, Part part) {
        return bound(rule, keyword, part.number(), part);
    }

    private Constraint bound(String rule, String keyword, BigDecimal bound, Part part) {
        return builtIn.constraint(part.location(), rule, bound.toString())
                .on(Kind.NUMBER)
                .exports(Keywords.of(keyword, Numbers.narrowest(bound)));
    }

    private Constraint size(String keyword, Part part, Kind kind) {
        int count = part.count();
        return builtIn.constraint(part.location(), keyword.substring(0, 3), Integer.toString(count))
                .on(kind)
                .exports(Keywords.of(keyword, count));
    }

    private Constraint multiple(Part part) {
        BigDecimal step = part.number();
        if (step.signum() <= 0) {
            throw part.mistake("This must be greater than 0.", "Write a positive number.");
        }
        return builtIn.constraint(part.location(), "multiple_of", step.toString())
                .on(Kind.NUMBER)
                .exports(Keywords.of("multipleOf", Numbers.narrowest(step)));
    }

    private Constraint pattern(Part part) {
        TextPattern pattern = patterns.compile(part.text(), part);
        Constraint constraint = Constraint.of("regex", new Judge.ByPattern(pattern, true, Containers::name))
                .saying(Complaint.of("regex").showingPattern(part.text()))
                .on(Kind.TEXT);
        String ecma = pattern.ecma();
        return ecma == null
                ? constraint.writtenAs("regex:" + pattern.source())
                : constraint.exports(Keywords.of("pattern", ecma));
    }

    private void unique(Part part, Sketch sketch) {
        if (part.flag()) {
            sketch.add(builtIn.constraint(part.location(), "distinct", "strict")
                    .on(Kind.LIST)
                    .exports(Keywords.of("uniqueItems", true)));
        }
    }

    private void format(Part part, @Nullable Part type, Sketch sketch) {
        if (!(part.value() instanceof String format)) {
            oddities.add(part, "The format is not text, so it is not checked.", "Write the name of a format.");
            return;
        }
        boolean checked = formats || part.dialect().has(Dialect.Trait.ASSERTS_FORMATS);
        Constraint extra = extraFormats.constraint(format);
        if (extra != null) {
            sketch.add(extra);
        } else if (!Formats.knows(format)) {
            sketch.note("format", format);
        } else if (checked) {
            sketch.add(Formats.constraint(part, builtIn.limits()));
        }
        if (checked && part.dialect().has(Dialect.Trait.OPENAPI)) {
            openApiFormat(format, part, type != null && "string".equals(type.value()), sketch);
        }
    }

    /** Some APIs send long numbers as strings, and still call them {@code int64}. */
    private void openApiFormat(String format, Part part, boolean isText, Sketch sketch) {
        NumberFormat range = NumberFormat.named(format);
        if (range != null && !isText) {
            sketch.add(bound("min", "minimum", range.least(), part));
            sketch.add(bound("max", "maximum", range.most(), part));
        } else if (format.equals("byte")) {
            sketch.add(Constraint.of("base64", value -> isBytes(Containers.name(value)))
                    .on(Kind.TEXT)
                    .writtenAs("base64")
                    .exportsLoosely(Keywords.of("contentEncoding", "base64")));
        }
    }

    /** Unlike the rule {@code base64}, it takes empty text, which stands for no bytes. */
    private static boolean isBytes(String text) {
        return text.isEmpty() || Base64Text.isValid(text);
    }

    private Constraint among(List<Part> parts, Part whole) {
        List<@Nullable Object> allowed = new ArrayList<>();
        parts.forEach(part -> allowed.add(part.value()));
        List<@Nullable Object> values = Collections.unmodifiableList(allowed);
        Object only = values.size() == 1 ? values.get(0) : null;
        Map<String, Object> json = only == null ? Keywords.of("enum", values) : Keywords.of("const", only);
        try {
            return Constraint.of("in", new Enumeration(values, builtIn.limits()))
                    .with("values", values)
                    .seeingNull()
                    .exports(json);
        } catch (LimitReached limit) {
            throw whole.mistake(
                    "The value is nested deeper than the limit of " + limit.max() + " levels.", "Write a flatter one.");
        }
    }
}
