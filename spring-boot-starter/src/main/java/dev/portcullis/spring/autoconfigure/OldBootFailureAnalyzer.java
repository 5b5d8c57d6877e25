package dev.portcullis.spring.autoconfigure;

import dev.portcullis.spring.internal.platform.Requirements;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/**
 * Explains a class or method that Portcullis misses on Boot 3, where no check foresaw it. Boot 3.4, for one, manages a
 * version of Jackson's annotations that is too old for Jackson 3.
 */
final class OldBootFailureAnalyzer extends AbstractFailureAnalyzer<LinkageError> {

    @Override
    protected @Nullable FailureAnalysis analyze(Throwable rootFailure, LinkageError missing) {
        boolean ours = Arrays.stream(missing.getStackTrace())
                .anyMatch(frame -> frame.getClassName().startsWith("dev.portcullis."));
        if (!ours || !Requirements.isBeforeBoot4()) {
            return null;
        }
        return new FailureAnalysis(
                "%s%n%n    Cause: %s".formatted(Requirements.oldBoot(), missing), Requirements.UPGRADE_BOOT, missing);
    }
}
