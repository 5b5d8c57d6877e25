package dev.portcullis.spring.parity;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;

/** A request body held as text, for a converter or advice that rewrites it. */
record TextMessage(HttpHeaders headers, String text) implements HttpInputMessage {

    static TextMessage of(HttpInputMessage message) throws IOException {
        return new TextMessage(
                message.getHeaders(), new String(message.getBody().readAllBytes(), UTF_8));
    }

    TextMessage replace(String target, String replacement) {
        return new TextMessage(headers, text.replace(target, replacement));
    }

    @Override
    public HttpHeaders getHeaders() {
        return headers;
    }

    @Override
    public InputStream getBody() {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }
}
