package dev.portcullis.spring.autoconfigure;

import dev.portcullis.SchemaException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Reports a wrong schema or annotation as a problem and an action, in place of a stack trace. */
final class SchemaFailureAnalyzer extends AbstractFailureAnalyzer<SchemaException> {

    @Override
    protected FailureAnalysis analyze(Throwable rootFailure, SchemaException mistake) {
        String where = mistake.location().isEmpty() ? "" : "%n%n    Where: %s".formatted(mistake.location());
        return new FailureAnalysis(
                "Validation is set up wrongly. " + mistake.problem() + where, mistake.remedy(), mistake);
    }
}
