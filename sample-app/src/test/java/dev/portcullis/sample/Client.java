package dev.portcullis.sample;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/** Sends requests to a server on loopback. */
public record Client(HttpClient http, int port, Map<String, String> headers) {

    /** Only there so that a server that hangs fails the build instead of stalling it. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** A client with connections of its own. */
    public static Client of(int port) {
        HttpClient http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
        return new Client(http, port, Map.of("Content-Type", "application/json"));
    }

    public Client with(String header, String value) {
        Map<String, String> all = new HashMap<>(headers);
        all.put(header, value);
        return new Client(http, port, all);
    }

    public String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    public Reply get(String path) {
        return send("GET", path, BodyPublishers.noBody());
    }

    /** In {@code json}, single quotes stand for double ones. */
    public Reply post(String path, String json) {
        return send("POST", path, json);
    }

    public Reply post(String path, Map<String, ?> json) {
        return post(path, JsonMapper.shared().writeValueAsBytes(json));
    }

    public Reply post(String path, byte[] body) {
        return send("POST", path, BodyPublishers.ofByteArray(body));
    }

    /** In {@code json}, single quotes stand for double ones. */
    public Reply send(String method, String path, String json) {
        return send(method, path, BodyPublishers.ofString(json.replace('\'', '"')));
    }

    /** Puts a file that calls itself a PNG. */
    public Reply upload(String path, String part, byte[] content) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes(("--edge\r\nContent-Disposition: form-data; name=\"" + part + "\"; filename=\"a.png\"\r\n"
                        + "Content-Type: image/png\r\n\r\n")
                .getBytes(UTF_8));
        body.writeBytes(content);
        body.writeBytes("\r\n--edge--\r\n".getBytes(UTF_8));
        return with("Content-Type", "multipart/form-data; boundary=edge")
                .send("PUT", path, BodyPublishers.ofByteArray(body.toByteArray()));
    }

    public Reply send(String method, String path, BodyPublisher body) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url(path))).timeout(PATIENCE).method(method, body);
        headers.forEach(request::header);
        try {
            HttpResponse<byte[]> response = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Reply(response);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
