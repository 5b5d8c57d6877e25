package dev.portcullis.spring.internal.problem;

import dev.portcullis.ViolationException;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.message.Wording;
import dev.portcullis.spring.internal.method.Finding;
import dev.portcullis.spring.internal.method.InvalidArguments;
import dev.portcullis.spring.internal.method.Source;
import java.util.List;

/** The refusal of a body that is too long, which is answered with 413. */
public final class BodyLimit {

    private static final String CODE = "limit";
    private static final String NAME = "body";

    private BodyLimit() {}

    public static InvalidArguments passed(long bytes) {
        Complaint complaint = Complaint.of(CODE).as(NAME).with(CODE, NAME).with("max", bytes);
        Finding finding = new Finding(Source.BODY, Wording.BUILT_IN.violation(Failure.at(Path.ROOT, complaint)));
        return new InvalidArguments(List.of(finding), false, null);
    }

    static boolean isPassedIn(ViolationException invalid) {
        return invalid.violations().stream()
                .anyMatch(violation -> violation.code().equals(CODE)
                        && NAME.equals(violation.params().get(CODE)));
    }
}
