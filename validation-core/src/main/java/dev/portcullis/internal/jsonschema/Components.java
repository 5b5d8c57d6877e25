package dev.portcullis.internal.jsonschema;

import dev.portcullis.internal.data.Spelling;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The named schemas of OpenAPI files. A schema sees those of its own file first, and then those of the descriptions. */
final class Components {
    private final Map<Files, Index> indexes = new HashMap<>();
    private final Registry registry;
    private final Inheritance inheritance;

    /** Descriptions are only ever added, so their count tells which have been read. */
    private record Files(Document own, int descriptions) {}

    /**
     * A large API has thousands of components, and each subtype is looked up among them.
     *
     * @param names the name of the component at each location
     * @param referrers for each location, the name of the first component that stands for it by {@code $ref}
     */
    private record Index(Map<String, Part> schemas, Map<String, String> names, Map<String, String> referrers) {}

    Components(Registry registry, Inheritance inheritance) {
        this.registry = registry;
        this.inheritance = inheritance;
    }

    Collection<Part> seenFrom(Part schema) {
        return index(schema).schemas().values();
    }

    /** A mapping gives the name of a component, or else a reference. */
    Part mapped(Part written) {
        Map<String, Part> schemas = index(written).schemas();
        Part named = schemas.get(written.text());
        if (named == null && written.text().matches("[\\w-]+")) {
            throw written.mistake(
                    "There is no component \"" + written.text() + "\".",
                    Spelling.didYouMean(written.text(), schemas.keySet(), "Give a schema's name or a reference."));
        }
        return named != null ? named : registry.target(written);
    }

    /** The name of the component that a schema is or refers to, or else of the file or member that it refers to. */
    Optional<String> name(Part schema) {
        List<Part> aliases = inheritance.aliases(schema);
        Part last = aliases.get(aliases.size() - 1);
        Index index = index(schema);
        return aliases.stream()
                .map(alias -> index.names().get(alias.location()))
                .filter(Objects::nonNull)
                .findFirst()
                .or(() -> Optional.ofNullable(referrer(index, last)))
                .or(() -> aliases.size() > 1 ? Optional.of(last.name()) : Optional.empty());
    }

    /** Following every component's reference may read many files, so it waits until a name is not found without. */
    private @Nullable String referrer(Index index, Part target) {
        if (index.referrers().isEmpty()) {
            index.schemas()
                    .forEach((name, schema) -> inheritance
                            .aliases(schema)
                            .forEach(alias -> index.referrers().putIfAbsent(alias.location(), name)));
        }
        return index.referrers().get(target.location());
    }

    private Index index(Part near) {
        List<Part> descriptions = registry.descriptions();
        return indexes.computeIfAbsent(new Files(near.resource().document, descriptions.size()), files -> {
            Map<String, Part> schemas =
                    new LinkedHashMap<>(OpenApiFile.components(files.own().at("")));
            descriptions.forEach(file -> OpenApiFile.components(file).forEach(schemas::putIfAbsent));
            Map<String, String> names = new HashMap<>();
            schemas.forEach((name, schema) -> names.put(schema.location(), name));
            return new Index(schemas, names, new HashMap<>());
        });
    }
}
