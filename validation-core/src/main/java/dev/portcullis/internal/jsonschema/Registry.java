package dev.portcullis.internal.jsonschema;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Pointer;
import dev.portcullis.internal.data.Spelling;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The schema resources that one schema can reach, by URI. It reads a document when a reference first needs it. */
final class Registry {
    private static final int MOST_DOCUMENTS = 10_000;
    private static final String FILE_NAME = ".*\\.(?:json|ya?ml)";

    private final Names roots = new Names();
    private final List<Part> descriptions = new ArrayList<>();
    private final Set<String> openMetaSchemas = new HashSet<>();
    private final Sources sources;
    private final Numbers numbers;
    private final Oddities oddities;
    private final Dialect assumed;
    private final Address base;
    private int documents;

    Registry(Reading reading, Numbers numbers, Oddities oddities) {
        this.sources = new Sources(reading);
        this.numbers = numbers;
        this.oddities = oddities;
        this.assumed = Dialect.of(reading.draft());
        this.base = Address.of("classpath:/").resolve(reading.base());
    }

    /** The schema that was given, or the one at the location that was. */
    Part start(@Nullable Object schema) {
        if (!(schema instanceof URI location)) {
            Part given = add("", base, schema, assumed);
            return inside(given, "", given);
        }
        Address address = base.resolve(location.toString());
        Part root = read(address, assumed);
        if (root == null) {
            throw new SchemaException("", "There is no schema at " + address.document() + ".", sources.remedy(address));
        }
        return inside(root, address.fragment(), root);
    }

    /** The OpenAPI files that have been read so far, the first of which is the one that the schema is from. */
    List<Part> descriptions() {
        return List.copyOf(descriptions);
    }

    /** The schema that a {@code $ref} names. */
    Part target(Part reference) {
        Resource from = reference.resource();
        String written = reference.text();
        Address address = from.id.resolve(written);
        if (address.document().equals(from.id.document())) {
            return nearby(from, address.fragment(), reference);
        }
        Part root = load(address, from.dialect, reference);
        if (root == null) {
            root = load(besideDocument(from, address, written), from.dialect, reference);
        }
        if (root == null) {
            root = neighbourWithId(from, address, reference);
        }
        if (root == null) {
            throw reference.mistake("There is no schema at " + address.document() + ".", sources.remedy(address));
        }
        return inside(root, address.fragment(), reference);
    }

    /** Schemas that are kept in one folder often have an {@code $id} on a web site, where nothing is fetched from. */
    private static Address besideDocument(Resource from, Address target, String written) {
        String folder = from.id.resolve(".").document();
        boolean below = target.document().startsWith(folder) && folder.endsWith("/");
        return from.document.origin.resolve(below ? "./" + target.document().substring(folder.length()) : written);
    }

    /** The schemas of one folder may have their {@code $id} on different sites, or without the file's extension. */
    private @Nullable Part neighbourWithId(Resource from, Address id, Part reference) {
        String name = id.path().substring(id.path().lastIndexOf('/') + 1);
        try {
            load(
                    from.document.origin.resolve("./" + (name.matches(FILE_NAME) ? name : name + ".json")),
                    from.dialect,
                    reference);
        } catch (SchemaException noSchema) {
            // The file only shares a name with the reference, so its faults are beside the point.
            return null;
        }
        return roots.find(id.document(), reference);
    }

    /** Many authors take an inner {@code id} for a label, and go on to write their pointers from the document's root. */
    private Part nearby(Resource from, String fragment, Part reference) {
        Part own = from.root();
        if (from.pointer.isEmpty() || find(own, fragment, reference) != null) {
            return inside(own, fragment, reference);
        }
        Part whole = from.document.at("");
        if (find(whole, fragment, reference) == null) {
            throw missing(own, fragment, reference);
        }
        oddities.add(
                reference,
                "The reference finds nothing in the nearest schema with an id, so it is read from the document's root.",
                "Remove that id, or put the document's URI before the #.");
        return inside(whole, fragment, reference);
    }

    private Part inside(Part root, String fragment, Part reference) {
        Part found = find(root, fragment, reference);
        if (found == null) {
            throw missing(root, fragment, reference);
        }
        OpenApiFile.doubtUnlessSchema(found, reference, oddities);
        return found;
    }

    /** A fragment that leads nowhere as it should be read may lack its percent escapes, or be the text of an id. */
    private static @Nullable Part find(Part root, String fragment, Part reference) {
        String decoded = Address.decode(fragment);
        if (decoded.isEmpty()) {
            return root;
        }
        Part found = decoded.startsWith("/") ? root.descendant(Pointer.keys(decoded)) : null;
        if (found == null && fragment.startsWith("/")) {
            found = fragment.equals("/") ? root : root.descendant(Pointer.keys(fragment));
        }
        return found != null ? found : root.resource().anchors.find(decoded, reference);
    }

    private static SchemaException missing(Part root, String fragment, Part reference) {
        String decoded = Address.decode(fragment);
        if (!decoded.startsWith("/")) {
            return reference.mistake(
                    "There is no anchor \"" + decoded + "\" in " + root.location() + ".",
                    Spelling.didYouMean(
                            decoded,
                            root.resource().anchors.all().keySet(),
                            "Declare it, or start a pointer with #/."));
        }
        Part part = root;
        String absent = "";
        for (String key : Pointer.keys(decoded)) {
            Part next = part.child(key);
            if (next == null) {
                absent = key;
                break;
            }
            part = next;
        }
        Set<String> keys = part.value() instanceof Map ? part.members().keySet() : Set.of();
        return reference.mistake(
                "There is no \"" + absent + "\" in " + part.location() + ".",
                Spelling.didYouMean(absent, keys, "Correct the reference."));
    }

    private @Nullable Part load(Address address, Dialect dialect, Part reference) {
        Part known = roots.find(address.document(), reference);
        return known != null ? known : read(address, dialect);
    }

    private @Nullable Part read(Address address, Dialect dialect) {
        Object content = sources.find(address);
        return content == null ? null : add(address.document(), address, content, dialect);
    }

    private Part add(String name, Address origin, @Nullable Object content, Dialect dialect) {
        if (++documents > MOST_DOCUMENTS) {
            throw new SchemaException(
                    name, "The references lead to more than " + MOST_DOCUMENTS + " documents.", "Use fewer.");
        }
        Document document = new Document(name, origin, content, numbers);
        Part root = new Identifiers(roots, this::dialect)
                .index(new Part(document.content, new Resource(document, origin, dialect, ""), ""));
        roots.addIfAbsent(origin.document(), root);
        if (OpenApiFile.isOne(document.content)) {
            descriptions.add(root);
        }
        return root;
    }

    private Dialect dialect(Part declared) {
        Address address = declared.resource().id.resolve(declared.text());
        Dialect standard = MetaSchemas.dialect(declared.text().strip());
        standard = standard != null ? standard : MetaSchemas.dialect(address.document());
        if (standard != null) {
            return standard;
        }
        if (!openMetaSchemas.add(address.document())) {
            // A meta-schema may describe itself.
            return assumed;
        }
        Part meta;
        try {
            meta = load(address, assumed, declared);
        } finally {
            openMetaSchemas.remove(address.document());
        }
        if (meta == null) {
            throw declared.mistake(
                    "The dialect " + address.document() + " is not supported.",
                    "Use draft-04, draft-06, draft-07, 2019-09 or https://json-schema.org/draft/2020-12/schema.");
        }
        meta.requireReadable();
        Part vocabularies = meta.child("$vocabulary");
        return vocabularies == null ? meta.dialect() : MetaSchemas.ofVocabularies(vocabularies);
    }
}
