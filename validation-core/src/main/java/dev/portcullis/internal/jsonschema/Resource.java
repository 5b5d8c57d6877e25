package dev.portcullis.internal.jsonschema;

import java.util.HashMap;
import java.util.Map;

/** A schema with a URI of its own, and the anchors inside it. */
final class Resource {
    final Document document;
    final Address id;
    final Dialect dialect;
    final Map<String, Part> anchors = new HashMap<>();
    final Map<String, Part> dynamicAnchors = new HashMap<>();

    Resource(Document document, Address id, Dialect dialect) {
        this.document = document;
        this.id = id;
        this.dialect = dialect;
    }
}
