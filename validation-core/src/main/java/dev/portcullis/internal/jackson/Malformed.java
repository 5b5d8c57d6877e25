package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.UnreadableValue;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;

/** The failures of a body that is not valid in its format. They give a place, and never quote the body. */
public final class Malformed {
    private static final Complaint MALFORMED = Complaint.of("json");

    private Malformed() {}

    public static boolean is(UnreadableValue unreadable) {
        return unreadable.complaint().code().equals(MALFORMED.code());
    }

    public static UnreadableValue notIn(Charset charset) {
        return UnreadableValue.body(MALFORMED.as("charset").with("charset", charset.name()));
    }

    static UnreadableValue because(RuntimeException wrong) {
        return at(wrong instanceof JacksonException located ? located.getLocation() : null);
    }

    static UnreadableValue at(@Nullable TokenStreamLocation where) {
        if (where == null || where.getLineNr() < 1) {
            return UnreadableValue.body(MALFORMED.as("unreadable"));
        }
        return UnreadableValue.body(
                MALFORMED.as("malformed").with("line", where.getLineNr()).with("column", where.getColumnNr()));
    }
}
