package dev.portcullis.internal.jsonschema;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Doubts;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Collects the doubts about a schema. A generated one repeats its oddities, so each is reported once for a document. */
final class Oddities {
    private final Map<Oddity, Set<String>> locations = new LinkedHashMap<>();

    private record Oddity(String document, String problem, String remedy) {}

    void add(Part place, String problem, String remedy) {
        add(place.resource().document.name, place.location(), problem, remedy);
    }

    /** A mistake in a part that no value is ever checked against. */
    void addUnused(Part unused, SchemaException mistake) {
        add(
                unused.resource().document.name,
                mistake.location(),
                mistake.problem() + " Nothing uses this part of the schema.",
                mistake.remedy());
    }

    private void add(String document, String location, String problem, String remedy) {
        locations
                .computeIfAbsent(new Oddity(document, problem, remedy), first -> new LinkedHashSet<>())
                .add(location);
    }

    void report() {
        locations.forEach((oddity, places) -> Doubts.report(
                places.iterator().next(),
                oddity.problem() + (places.size() == 1 ? "" : " This is the first of " + places.size() + " places."),
                oddity.remedy()));
    }
}
