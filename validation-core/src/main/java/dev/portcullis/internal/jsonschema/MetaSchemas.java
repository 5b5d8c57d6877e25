package dev.portcullis.internal.jsonschema;

import java.io.InputStream;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The standard meta-schemas, under the spellings that schemas use for them, and the vocabularies that they list. */
final class MetaSchemas {
    private static final String SITE = "(?:https?://)?(?:www\\.)?json-schema\\.org/";
    private static final String DRAFT = "draft[-/]?(?:0?(?<number>[467])|(?<date>2019-09|2020-12))";
    private static final Pattern DIALECT =
            Pattern.compile(SITE + DRAFT + "(?:/(?:hyper-)?schema(?:\\.json)?)?/?(?:#/?)?");
    private static final Pattern UNVERSIONED = Pattern.compile(SITE + "(?:hyper-)?schema/?(?:#/?)?");
    private static final Pattern OPENAPI =
            Pattern.compile("https?://spec\\.openapis\\.org/oas/3\\.[12]/dialect/(?:base|[-\\d]+)#?");
    private static final Pattern DOCUMENT =
            Pattern.compile(SITE + "(?:" + DRAFT + "/)?(?<file>schema|meta/[a-z-]+)(?:\\.json)?");
    private static final Pattern VOCABULARY =
            Pattern.compile("https://json-schema\\.org/draft/(2019-09|2020-12)/vocab/([a-z-]+)");

    private static final Map<String, Dialect> DIALECTS = Map.of(
            "draft-04", Dialect.DRAFT_04,
            "draft-06", Dialect.DRAFT_06,
            "draft-07", Dialect.DRAFT_07,
            "draft/2019-09", Dialect.DRAFT_2019_09,
            "draft/2020-12", Dialect.DRAFT_2020_12);

    private static final Set<String> VOCABULARIES = Dialect.words(
            "core applicator unevaluated validation meta-data content format format-annotation format-assertion");
    private static final String UNEVALUATED = "unevaluatedItems unevaluatedProperties";
    private static final String APPLICATOR = "prefixItems items additionalItems contains additionalProperties"
            + " properties patternProperties dependentSchemas propertyNames if then else allOf anyOf oneOf not";
    private static final String VALIDATION = "type const enum multipleOf maximum exclusiveMaximum minimum"
            + " exclusiveMinimum maxLength minLength pattern maxItems minItems uniqueItems maxContains minContains"
            + " maxProperties minProperties required dependentRequired";

    private MetaSchemas() {}

    /** The dialect that a {@code $schema} names, or null if it is no standard one. */
    static @Nullable Dialect dialect(String uri) {
        Matcher draft = DIALECT.matcher(uri);
        if (draft.matches()) {
            return DIALECTS.get(folder(draft));
        }
        if (UNVERSIONED.matcher(uri).matches()) {
            return Dialect.UNVERSIONED;
        }
        return OPENAPI.matcher(uri).matches() ? Dialect.DRAFT_2020_12 : null;
    }

    static boolean isStandard(Address address) {
        return DOCUMENT.matcher(address.document()).matches();
    }

    /** The text of a standard meta-schema, or null. The build unpacks these files beside this class. */
    static @Nullable InputStream open(Address address) {
        Matcher name = DOCUMENT.matcher(address.document());
        return name.matches()
                ? MetaSchemas.class.getResourceAsStream("meta-schemas/" + folder(name) + "/" + name.group("file"))
                : null;
    }

    private static String folder(Matcher draft) {
        if (draft.group("number") != null) {
            return "draft-0" + draft.group("number");
        }
        return "draft/" + (draft.group("date") == null ? "2020-12" : draft.group("date"));
    }

    /** The dialect that a meta-schema's {@code $vocabulary} describes. */
    static Dialect ofVocabularies(Part vocabularies) {
        Set<String> used = new HashSet<>();
        boolean older = false;
        boolean assertsFormats = false;
        for (Map.Entry<String, Part> entry : vocabularies.members().entrySet()) {
            Matcher standard = VOCABULARY.matcher(entry.getKey());
            boolean required = entry.getValue().flag();
            if (standard.matches() && VOCABULARIES.contains(standard.group(2))) {
                String name = standard.group(2);
                used.add(name);
                older |= standard.group(1).equals("2019-09");
                assertsFormats |= name.equals("format-assertion") || (name.equals("format") && required);
            } else if (required) {
                throw entry.getValue()
                        .mistake(
                                "The vocabulary " + entry.getKey() + " is required, but is not known.",
                                "Make it optional.");
            }
        }
        Dialect dialect = (older ? Dialect.DRAFT_2019_09 : Dialect.DRAFT_2020_12).named("its meta-schema");
        dialect = used.contains("applicator") ? dialect : dialect.without(APPLICATOR);
        dialect = used.contains("validation") ? dialect : dialect.without(VALIDATION);
        dialect = used.contains(older ? "applicator" : "unevaluated") ? dialect : dialect.without(UNEVALUATED);
        return assertsFormats ? dialect.with(Dialect.Trait.ASSERTS_FORMATS) : dialect;
    }
}
