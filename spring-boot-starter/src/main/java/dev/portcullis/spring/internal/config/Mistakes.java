package dev.portcullis.spring.internal.config;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.Doubts;
import java.util.function.Function;
import java.util.function.Supplier;

/** Adds to a schema's mistake what the core can't know: the file and line, or the method, where it was written. */
public final class Mistakes {

    private Mistakes() {}

    public static <T> T within(String place, Supplier<T> work) {
        return within(mistake -> place, work);
    }

    /** A schema's tree is built for each use, so a mistake may come to light only then. */
    static Schema placed(Schema schema, Function<SchemaException, String> place) {
        SchemaDefinition definition = SchemaDefinition.of(schema);
        return new SchemaDefinition(
                compilation -> within(place, () -> definition.tree(compilation)),
                definition.ownLabels(),
                definition.ownMessages(),
                definition.types());
    }

    static <T> T within(Function<SchemaException, String> place, Supplier<T> work) {
        return Doubts.located(mistake -> at(place.apply(mistake), mistake), work);
    }

    static SchemaException at(String outer, SchemaException mistake) {
        String inner = mistake.location();
        return outer.isEmpty() || inner.startsWith(outer)
                ? mistake
                : new SchemaException(
                        inner.isEmpty() ? outer : outer + ", " + inner, mistake.problem(), mistake.remedy());
    }
}
