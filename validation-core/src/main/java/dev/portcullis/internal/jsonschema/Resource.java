package dev.portcullis.internal.jsonschema;

import dev.portcullis.SchemaException;
import org.jspecify.annotations.Nullable;

/** A schema with a URI or a dialect of its own, and the anchors inside it. */
final class Resource {
    final Document document;
    final Address id;
    final Dialect dialect;
    /** Where the schema with this URI is in the document. */
    final String pointer;

    final Names anchors;
    final Names dynamicAnchors;

    /** Why its dialect cannot be read. That is a mistake only once one of its schemas is needed. */
    final @Nullable SchemaException unreadable;

    Resource(Document document, Address id, Dialect dialect, String pointer) {
        this.document = document;
        this.id = id;
        this.dialect = dialect;
        this.pointer = pointer;
        this.anchors = new Names();
        this.dynamicAnchors = new Names();
        this.unreadable = null;
    }

    /** The same resource in another dialect. */
    Resource(Resource same, Dialect dialect, @Nullable SchemaException unreadable) {
        this.document = same.document;
        this.id = same.id;
        this.dialect = dialect;
        this.pointer = same.pointer;
        this.anchors = same.anchors;
        this.dynamicAnchors = same.dynamicAnchors;
        this.unreadable = unreadable;
    }

    Part root() {
        return document.at(pointer);
    }
}
