package dev.portcullis.internal.compile;

import dev.portcullis.Result;
import dev.portcullis.Validator;
import dev.portcullis.internal.engine.Evaluation;
import dev.portcullis.internal.engine.Program;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.message.Wording;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A program with the words for its failures. */
public record CompiledSchema(Program program, Wording wording) implements Validator {
    @Override
    public boolean isValid(@Nullable Object data) {
        return program.passes(data);
    }

    @Override
    public Result validate(@Nullable Object data) {
        Verdict direct = program.checkDirectly(data);
        if (direct != null) {
            return new Outcome(
                    wording.violations(direct.failures()),
                    false,
                    () -> program.prepare(data, Map.of()).finish());
        }
        Evaluation evaluation = program.prepare(data, Map.of());
        Verdict verdict = evaluation.check();
        return new Outcome(wording.violations(verdict.failures()), verdict.truncated(), evaluation::finish);
    }
}
