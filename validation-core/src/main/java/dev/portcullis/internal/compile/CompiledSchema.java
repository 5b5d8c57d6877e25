package dev.portcullis.internal.compile;

import dev.portcullis.Result;
import dev.portcullis.Validator;
import dev.portcullis.internal.compose.FieldSearch;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.engine.Evaluation;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.engine.Program;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.message.Wording;
import dev.portcullis.internal.tree.Stage;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A program with the words for its failures. */
public record CompiledSchema(Program program, Wording wording, WrapperParts wrappers) implements Validator {
    @Override
    public boolean isValid(@Nullable Object data) {
        return program.passes(shown(data));
    }

    @Override
    public Result validate(@Nullable Object input) {
        Object data = shown(input);
        Verdict direct = program.checkDirectly(data);
        if (direct != null) {
            return Outcome.of(
                    direct, this, () -> program.prepare(data, Map.of()).finish());
        }
        Evaluation evaluation = program.prepare(data, Map.of());
        Verdict verdict = evaluation.check();
        return Outcome.of(verdict, this, evaluation::finish);
    }

    @Override
    public Result validateField(@Nullable Object data, String path) {
        PathPattern field = PathPattern.parse(path);
        FieldSearch.verify(program.tree(), field);
        Evaluation evaluation = program.prepare(shown(data), Map.of());
        Verdict verdict = evaluation.checkOnly(failure -> concerns(failure, field));
        return Outcome.of(verdict, this, evaluation::finish);
    }

    /** A lambda such as {@code stream::iterator} may give its items only once. */
    private @Nullable Object shown(@Nullable Object input) {
        if (input != null && Containers.isBareIterable(input) && Kind.of(input) == Kind.LIST) {
            return wrappers.show(Containers.items(input));
        }
        return wrappers.show(input);
    }

    /** A failure above the field counts if it kept the field from being checked. */
    private static boolean concerns(Failure failure, PathPattern field) {
        List<Object> segments = failure.path().segments();
        int shared = Math.min(segments.size(), field.size());
        boolean hides = failure.stage() == Stage.TYPE
                || !failure.causes().isEmpty()
                || failure.complaint().params().containsKey("limit");
        return (shared == field.size() || hides)
                && new PathPattern(field.segments().subList(0, shared)).matches(new Path(segments.subList(0, shared)));
    }

    @Override
    public @Nullable Object normalize(@Nullable Object data) {
        return Plain.copy(program.prepare(shown(data), Map.of()).finish());
    }
}
