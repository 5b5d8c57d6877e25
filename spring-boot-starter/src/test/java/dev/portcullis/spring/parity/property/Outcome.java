package dev.portcullis.spring.parity.property;

import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.Reply;
import dev.portcullis.spring.parity.property.Subject.Handler;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * What came of one request.
 *
 * @param bound the handler's argument, or null if the handler did not run
 */
record Outcome(int status, String response, @Nullable Object bound) {

    static Outcome of(Http http, Subject subject, Handler handler, String json) {
        Fixtures.RECEIVED.set(null);
        Reply reply = http.post(subject.path(handler) + "?mode=" + Subject.MODE, json);
        return new Outcome(reply.status(), reply.text(), Fixtures.RECEIVED.get());
    }

    boolean isAccepted() {
        return bound != null;
    }

    /** Each error as {@code field: code}, sorted. */
    List<String> errors() {
        return status != 400 || response.isEmpty()
                ? List.of()
                : JsonMapper.shared()
                        .readTree(response)
                        .path("errors")
                        .valueStream()
                        .map(error -> error.path("field").asString() + ": "
                                + error.path("code").asString())
                        .sorted()
                        .toList();
    }

    /** Equal for two outcomes that a client and a handler can't tell apart, but for the order of errors. */
    String summary() {
        return status + " " + (isAccepted() ? Reflection.describe(bound) : errors());
    }
}
