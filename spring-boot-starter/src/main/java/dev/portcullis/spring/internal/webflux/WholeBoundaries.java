package dev.portcullis.spring.internal.webflux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.HttpHandler;
import org.springframework.http.server.reactive.HttpHandlerDecoratorFactory;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Keeps the two bytes after a multipart boundary, CR LF or two hyphens, in one buffer. Spring 7.1's parser throws when
 * the network cuts a body between them, which would answer a sound upload with 500. An exchange parses the request it
 * was made from, so a web filter would come too late.
 */
public final class WholeBoundaries implements HttpHandlerDecoratorFactory {

    @Override
    public HttpHandler apply(HttpHandler next) {
        return (request, response) -> {
            String boundary = boundary(request);
            return next.handle(boundary == null ? request : new Recut(request, boundary), response);
        };
    }

    private static @Nullable String boundary(ServerHttpRequest request) {
        if (!FormData.isMultipart(request)) {
            return null;
        }
        MediaType type;
        try {
            type = request.getHeaders().getContentType();
        } catch (InvalidMediaTypeException e) {
            return null;
        }
        String boundary = type == null ? null : type.getParameter("boundary");
        return boundary != null && boundary.length() > 2 && boundary.startsWith("\"") && boundary.endsWith("\"")
                ? boundary.substring(1, boundary.length() - 1)
                : boundary;
    }

    private static final class Recut extends ServerHttpRequestDecorator {
        private final byte[] delimiter;

        Recut(ServerHttpRequest request, String boundary) {
            super(request);
            this.delimiter = ("--" + boundary).getBytes(UTF_8);
        }

        @Override
        public Flux<DataBuffer> getBody() {
            return Flux.defer(() -> {
                Cutter cutter = new Cutter(delimiter);
                return super.getBody().mapNotNull(cutter::pass).concatWith(Mono.fromSupplier(cutter::rest));
            });
        }
    }

    /** Moves a buffer's last byte to the next buffer if it is the first after a delimiter. It retains no buffer. */
    private static final class Cutter {
        private final byte[] delimiter;
        private final byte[] latest;
        private boolean holding;

        Cutter(byte[] delimiter) {
            this.delimiter = delimiter;
            this.latest = new byte[delimiter.length + 2];
        }

        @Nullable
        DataBuffer pass(DataBuffer received) {
            DataBuffer buffer = holding ? afterHeldByte(received) : received;
            remember(buffer, buffer.readableByteCount() - (holding ? 1 : 0));
            holding = endsHalfWay();
            if (holding) {
                buffer.writePosition(buffer.writePosition() - 1);
            }
            if (buffer.readableByteCount() == 0) {
                DataBufferUtils.release(buffer);
                return null;
            }
            return buffer;
        }

        @Nullable
        DataBuffer rest() {
            return holding ? DefaultDataBufferFactory.sharedInstance.wrap(new byte[] {fromEnd(1)}) : null;
        }

        private DataBuffer afterHeldByte(DataBuffer received) {
            try {
                return received.factory()
                        .allocateBuffer(received.readableByteCount() + 1)
                        .write(fromEnd(1))
                        .write(received);
            } finally {
                DataBufferUtils.release(received);
            }
        }

        private void remember(DataBuffer buffer, int newBytes) {
            int count = Math.min(newBytes, latest.length);
            System.arraycopy(latest, count, latest, 0, latest.length - count);
            for (int back = count; back > 0; back--) {
                latest[latest.length - back] = buffer.getByte(buffer.writePosition() - back);
            }
        }

        /** A boundary of hyphens alone looks half closed also when it is closed. */
        private boolean endsHalfWay() {
            boolean closed = isDelimiterAt(0) && fromEnd(2) == '-';
            return isDelimiterAt(1) && (fromEnd(1) == '\r' || (fromEnd(1) == '-' && !closed));
        }

        private boolean isDelimiterAt(int start) {
            return Arrays.equals(latest, start, start + delimiter.length, delimiter, 0, delimiter.length);
        }

        private byte fromEnd(int back) {
            return latest[latest.length - back];
        }
    }
}
