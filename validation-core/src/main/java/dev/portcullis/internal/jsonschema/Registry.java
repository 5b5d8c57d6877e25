package dev.portcullis.internal.jsonschema;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Pointer;
import dev.portcullis.internal.data.Spelling;
import java.net.URI;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The schema resources that one schema can reach, by URI. It reads a document when a reference first needs it. */
final class Registry {
    private static final Set<String> HOLD_SCHEMAS = Dialect.words("additionalProperties propertyNames items prefixItems"
            + " additionalItems contains unevaluatedItems unevaluatedProperties allOf anyOf oneOf not if then else"
            + " contentSchema");
    private static final Set<String> NAME_SCHEMAS =
            Dialect.words("$defs definitions properties patternProperties dependentSchemas dependencies");
    private static final int MOST_DOCUMENTS = 10_000;

    private final Map<String, Part> roots = new HashMap<>();
    private final Set<String> openMetaSchemas = new HashSet<>();
    private final Sources sources;
    private final Numbers numbers;
    private final Dialect assumed;
    private final Address base;
    private int documents;

    Registry(Reading reading, Numbers numbers) {
        this.sources = new Sources(reading);
        this.numbers = numbers;
        this.assumed = reading.draft07() ? Dialect.DRAFT_07 : Dialect.DRAFT_2020_12;
        this.base = Address.of("classpath:/").resolve(reading.base());
    }

    /** The schema that was given, or the one at the location that was. */
    Part start(@Nullable Object schema) {
        if (!(schema instanceof URI location)) {
            return add("", base, schema, assumed);
        }
        Address address = base.resolve(location.toString());
        Part root = load(address, assumed);
        if (root == null) {
            throw new SchemaException("", "There is no schema at " + address.document() + ".", sources.remedy(address));
        }
        return inside(root, address, root);
    }

    /** The schema that a {@code $ref} names. */
    Part target(Part reference) {
        Resource from = reference.resource();
        Address address = from.id.resolve(reference.text());
        Part root = load(address, from.dialect);
        if (root == null) {
            root = load(besideDocument(from, address, reference.text()), from.dialect);
        }
        if (root == null) {
            throw reference.mistake("There is no schema at " + address.document() + ".", sources.remedy(address));
        }
        return inside(root, address, reference);
    }

    /** Schemas that are kept in one folder often have an {@code $id} on a web site, where nothing is fetched from. */
    private static Address besideDocument(Resource from, Address target, String written) {
        String folder = from.id.resolve(".").document();
        boolean below = target.document().startsWith(folder) && folder.endsWith("/");
        return from.document.origin.resolve(below ? "./" + target.document().substring(folder.length()) : written);
    }

    private static Part inside(Part root, Address address, Part reference) {
        String fragment = Address.decode(address.fragment());
        if (fragment.isEmpty()) {
            return root;
        }
        if (!fragment.startsWith("/")) {
            Map<String, Part> anchors = root.resource().anchors;
            Part anchored = anchors.get(fragment);
            if (anchored == null) {
                throw reference.mistake(
                        "There is no anchor \"" + fragment + "\" in " + root.location() + ".",
                        Spelling.didYouMean(fragment, anchors.keySet(), "Declare it, or start a pointer with #/."));
            }
            return anchored;
        }
        Part part = root;
        for (String key : Pointer.keys(fragment)) {
            Part next = part.child(key);
            if (next == null) {
                Set<String> keys = part.value() instanceof Map ? part.members().keySet() : Set.of();
                throw reference.mistake(
                        "There is no \"" + key + "\" in " + part.location() + ".",
                        Spelling.didYouMean(key, keys, "Correct the reference."));
            }
            part = next;
        }
        return part;
    }

    private @Nullable Part load(Address address, Dialect dialect) {
        Part known = roots.get(address.document());
        if (known != null) {
            return known;
        }
        Object content = sources.find(address);
        return content == null ? null : add(address.document(), address, content, dialect);
    }

    private Part add(String name, Address origin, @Nullable Object content, Dialect dialect) {
        if (++documents > MOST_DOCUMENTS) {
            throw new SchemaException(
                    name, "The references lead to more than " + MOST_DOCUMENTS + " documents.", "Use fewer.");
        }
        Document document = new Document(name, origin, content, numbers);
        Part root = index(new Part(document.content, new Resource(document, origin, dialect), ""));
        roots.putIfAbsent(origin.document(), root);
        return root;
    }

    /** Finds the identifiers in a schema and below it, and returns the schema as part of its own resource. */
    private Part index(Part found) {
        if (!(found.value() instanceof Map)) {
            return found;
        }
        Part schema = identified(found);
        anchor(schema.keyword("$anchor"), schema);
        Part dynamic = schema.keyword("$dynamicAnchor");
        if (dynamic != null) {
            anchor(dynamic, schema);
            schema.resource().dynamicAnchors.put(dynamic.text(), schema);
        }
        schema.members().forEach((keyword, part) -> {
            if (NAME_SCHEMAS.contains(keyword) && part.value() instanceof Map) {
                part.members().values().forEach(this::index);
            } else if (HOLD_SCHEMAS.contains(keyword)) {
                (part.value() instanceof List ? part.items() : List.of(part)).forEach(this::index);
            }
        });
        return schema;
    }

    private Part identified(Part schema) {
        Resource outer = schema.resource();
        Part id = schema.child("$id");
        Part meta = schema.child("$schema");
        boolean top = schema.pointer().isEmpty();
        Dialect dialect = meta != null && (top || id != null) ? dialect(meta) : outer.dialect;
        if (id == null || (dialect.draft07() && schema.child("$ref") != null)) {
            return top ? new Part(schema.value(), new Resource(outer.document, outer.id, dialect), "") : schema;
        }
        Address address = outer.id.resolve(id.text());
        Part identified = schema;
        if (top || !address.document().equals(outer.id.document())) {
            Resource resource = new Resource(outer.document, address, dialect);
            outer.document.resourcesByPointer.put(schema.pointer(), resource);
            identified = new Part(schema.value(), resource, schema.pointer());
            Part other = roots.putIfAbsent(address.document(), identified);
            if (other != null && !Objects.equals(other.value(), schema.value())) {
                throw id.mistake("The schema at " + other.location() + " has the same $id.", "Give each its own.");
            }
        }
        String fragment = Address.decode(address.fragment());
        if (!fragment.isEmpty() && !fragment.startsWith("/")) {
            identified.resource().anchors.putIfAbsent(fragment, identified);
        }
        return identified;
    }

    private static void anchor(@Nullable Part name, Part schema) {
        if (name == null) {
            return;
        }
        Part other = schema.resource().anchors.putIfAbsent(name.text(), schema);
        if (other != null && !other.pointer().equals(schema.pointer())) {
            throw name.mistake("The schema at " + other.location() + " has the same anchor.", "Give each its own.");
        }
    }

    private Dialect dialect(Part declared) {
        Address address = declared.resource().id.resolve(declared.text());
        Dialect standard = Dialect.standard(address.document());
        if (standard != null) {
            return standard;
        }
        if (!openMetaSchemas.add(address.document())) {
            // A meta-schema may describe itself.
            return assumed;
        }
        Part meta = load(address, assumed);
        openMetaSchemas.remove(address.document());
        if (meta == null) {
            throw declared.mistake(
                    "The dialect " + address.document() + " is not supported.",
                    "Use https://json-schema.org/draft/2020-12/schema or http://json-schema.org/draft-07/schema#.");
        }
        Part vocabularies = meta.child("$vocabulary");
        return vocabularies == null ? meta.resource().dialect : Dialect.of(vocabularies);
    }
}
