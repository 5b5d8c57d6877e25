package dev.portcullis.spring.internal.config;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.compile.SchemaDefinition;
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
                definition.ownMessages());
    }

    static <T> T within(Function<SchemaException, String> place, Supplier<T> work) {
        try {
            return work.get();
        } catch (SchemaException mistake) {
            String outer = place.apply(mistake);
            String inner = mistake.location();
            if (outer.isEmpty() || inner.startsWith(outer)) {
                throw mistake;
            }
            SchemaException placed = new SchemaException(
                    inner.isEmpty() ? outer : outer + ", " + inner, mistake.problem(), mistake.remedy());
            placed.setStackTrace(mistake.getStackTrace());
            throw placed;
        }
    }
}
