package dev.portcullis.spring.internal.mvc;

import dev.portcullis.spring.internal.memory.MemoryLease;
import dev.portcullis.spring.internal.memory.ReceivedBody;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A request whose body can't be read past a limit, whether or not it declares its length. */
final class LimitedRequest extends HttpServletRequestWrapper {

    private static final int SHORTEST_BUFFER = 4 * 1024;
    private static final int LONGEST_BUFFER = 16 * 1024;

    private final int limit;
    private final MemoryLease lease;
    private byte @Nullable [] replayed;
    private long count;
    private boolean exceeded;

    LimitedRequest(HttpServletRequest request, int limit, MemoryLease lease) {
        super(request);
        this.lease = lease;
        this.limit = limit;
    }

    /** Whether reading stopped at the limit. Converters wrap the stream's exception in many ways, so ask this. */
    boolean exceeded() {
        return exceeded;
    }

    /** Whether nothing has been read so far. */
    boolean isEmpty() {
        return count == 0 && !exceeded;
    }

    int limit() {
        return limit;
    }

    MemoryLease lease() {
        return lease;
    }

    /** Receives all of a stream that may be longer than the request's own, as when an advice decompresses it. */
    ReceivedBody receive(InputStream content) throws IOException {
        ReceivedBody body = lease.receive();
        byte[] buffer = new byte[(int) Math.max(SHORTEST_BUFFER, Math.min(getContentLengthLong(), LONGEST_BUFFER))];
        for (int read = content.read(buffer); read >= 0; read = content.read(buffer)) {
            stopIf(body.length() + (long) read > limit);
            body.add(buffer, read);
        }
        lease.expect(body.complete());
        return body;
    }

    /** Gives the next reader a body that has been received. */
    void replay(byte[] body) {
        replayed = body;
    }

    private void stopIf(boolean tooLong) throws IOException {
        if (tooLong) {
            exceeded = true;
            UnreadBody.discard((HttpServletRequest) getRequest(), limit);
            throw new IOException("The body is longer than " + limit + " bytes.");
        }
    }

    @Override
    public ServletInputStream getInputStream() throws IOException {
        stopIf(getContentLengthLong() > limit);
        ServletInputStream own = super.getInputStream();
        byte[] received = replayed;
        InputStream content = received == null ? own : new ByteArrayInputStream(received);
        if (received != null) {
            replayed = null;
            count = 0;
        }
        return new ServletInputStream() {
            @Override
            public int read() throws IOException {
                int unit = content.read();
                counted(unit < 0 ? 0 : 1);
                return unit;
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = content.read(buffer, offset, length);
                counted(Math.max(read, 0));
                return read;
            }

            @Override
            public boolean isFinished() {
                return own.isFinished();
            }

            @Override
            public boolean isReady() {
                return own.isReady();
            }

            @Override
            public void setReadListener(ReadListener listener) {
                own.setReadListener(listener);
            }
        };
    }

    private void counted(int bytes) throws IOException {
        count += bytes;
        stopIf(count > limit);
    }
}
