package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.compose.UnknownPolicy;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.ForwardingNaming;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.syntax.Declaration;
import java.util.function.Predicate;

/** Takes some lines out of a schema, so that they can be declared elsewhere. */
final class MovedRules {
    private static final Naming ANY_FIELD = new Naming() {
        @Override
        public boolean knows(PathPattern written) {
            return true;
        }
    };

    private MovedRules() {}

    /** The schema without some lines, and without the labels and messages for some paths. */
    static Schema without(Schema schema, Predicate<Declaration> moved, Predicate<PathPattern> movedTexts) {
        SchemaDefinition whole = SchemaDefinition.of(schema);
        SchemaDefinition texts = Routes.renamed(whole, path -> path, movedTexts.negate(), false);
        return new SchemaDefinition(
                compilation -> whole.tree(compilation.named(new Skipping(compilation.naming(), moved))),
                texts.ownLabels(),
                texts.ownMessages(),
                whole.types());
    }

    /** Whether a schema rejects unknown fields beside some of its lines. Without any line it has no such policy. */
    static boolean rejectsBeside(Schema schema, Predicate<Declaration> lines, Settings settings) {
        Compilation onlyThose = Compilation.of(settings).named(new Skipping(ANY_FIELD, lines.negate()));
        try {
            return UnknownPolicy.rejects(
                    Doubts.unheard(() -> SchemaDefinition.of(schema).tree(onlyThose)));
        } catch (SchemaException needsItsTypes) {
            return false;
        }
    }

    private record Skipping(Naming inner, Predicate<Declaration> moved) implements ForwardingNaming {
        @Override
        public boolean passesOver(PathPattern written, Object rules) {
            return moved.test(new Declaration(written, rules)) || inner.passesOver(written, rules);
        }
    }
}
