package dev.portcullis.spring.internal.mvc;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.io.InputStream;

/** A request whose body can't be read past a limit, whether or not it declares its length. */
final class LimitedRequest extends HttpServletRequestWrapper {

    private final int limit;
    private long count;
    private boolean exceeded;

    LimitedRequest(HttpServletRequest request, int limit) {
        super(request);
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

    /** Reads all of a stream that may be longer than the request's own, as when an advice decompresses it. */
    byte[] readAll(InputStream content) throws IOException {
        byte[] bytes = content.readNBytes(limit);
        stopIf(bytes.length == limit && content.read() >= 0);
        return bytes;
    }

    private void stopIf(boolean tooLong) throws IOException {
        if (tooLong) {
            exceeded = true;
            throw new IOException("The body is longer than " + limit + " bytes.");
        }
    }

    @Override
    public ServletInputStream getInputStream() throws IOException {
        stopIf(getContentLengthLong() > limit);
        ServletInputStream content = super.getInputStream();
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
                return content.isFinished();
            }

            @Override
            public boolean isReady() {
                return content.isReady();
            }

            @Override
            public void setReadListener(ReadListener listener) {
                content.setReadListener(listener);
            }
        };
    }

    private void counted(int bytes) throws IOException {
        count += bytes;
        stopIf(count > limit);
    }
}
