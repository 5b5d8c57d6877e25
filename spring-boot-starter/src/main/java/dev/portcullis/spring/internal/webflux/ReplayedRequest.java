package dev.portcullis.spring.internal.webflux;

import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import reactor.core.publisher.Flux;

/** A request whose body has arrived whole, for one of the application's readers to decode. */
final class ReplayedRequest extends ServerHttpRequestDecorator {
    private final HttpHeaders headers;
    private final byte[] body;

    ReplayedRequest(ServerHttpRequest request, HttpHeaders headers, byte[] body) {
        super(request);
        this.headers = headers;
        this.body = body;
    }

    @Override
    public HttpHeaders getHeaders() {
        return headers;
    }

    @Override
    public Flux<DataBuffer> getBody() {
        return body.length == 0 ? Flux.empty() : Flux.just(DefaultDataBufferFactory.sharedInstance.wrap(body));
    }
}
