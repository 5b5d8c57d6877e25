package dev.portcullis.spring.internal.memory;

import java.time.Duration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** Other requests have taken the room that this one needs. It is no violation, since the same request may yet pass. */
public final class ServerBusy extends ResponseStatusException {
    private static final long serialVersionUID = 1L;

    private final long seconds;

    ServerBusy(Duration retryAfter) {
        super(HttpStatus.SERVICE_UNAVAILABLE);
        this.seconds = Math.max(1, retryAfter.toSeconds());
    }

    @Override
    public HttpHeaders getHeaders() {
        HttpHeaders headers = new HttpHeaders();
        headers.set(HttpHeaders.RETRY_AFTER, Long.toString(seconds));
        return headers;
    }
}
