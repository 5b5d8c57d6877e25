package dev.portcullis.spring.internal.webflux;

import dev.portcullis.spring.internal.problem.BodyLimit;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import reactor.core.publisher.Flux;

/** A request whose body can't be read past a limit, whether or not it declares its length. */
final class LimitedRequest extends ServerHttpRequestDecorator {

    private final int limit;
    private final AtomicLong count = new AtomicLong();

    LimitedRequest(ServerHttpRequest request, int limit) {
        super(request);
        this.limit = limit;
    }

    /** Whether nothing has been read so far. */
    boolean isEmpty() {
        return count.get() == 0;
    }

    @Override
    public Flux<DataBuffer> getBody() {
        if (getHeaders().getContentLength() > limit) {
            return Flux.error(() -> BodyLimit.passed(limit));
        }
        return limited(super.getBody());
    }

    /** Counts any content of this request, such as a part's, against the limit. */
    Flux<DataBuffer> limited(Flux<DataBuffer> content) {
        return content.handle((buffer, sink) -> {
            if (count.addAndGet(buffer.readableByteCount()) > limit) {
                DataBufferUtils.release(buffer);
                sink.error(BodyLimit.passed(limit));
            } else {
                sink.next(buffer);
            }
        });
    }
}
