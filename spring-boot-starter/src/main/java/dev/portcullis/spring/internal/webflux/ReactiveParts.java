package dev.portcullis.spring.internal.webflux;

import dev.portcullis.internal.data.UploadKind;
import dev.portcullis.spi.Upload;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.codec.multipart.FilePart;
import org.springframework.http.codec.multipart.Part;

/** Puts WebFlux's parts behind the file rules. It is loaded also where Reactor is missing. */
public final class ReactiveParts implements UploadKind {

    @Override
    public boolean covers(Class<?> type) {
        return Part.class.isAssignableFrom(type);
    }

    @Override
    public Upload adapt(Object file) {
        return new Adapted((Part) file);
    }

    /** Spring keeps a part in memory or in a file, so its content can be read again. */
    private record Adapted(Part part) implements Upload {
        private static final int BUFFERS_AHEAD = 64;

        @Override
        public String name() {
            return part instanceof FilePart file ? file.filename() : "";
        }

        /** A part's own Content-Length is only the client's word. */
        @Override
        public long size() {
            try (InputStream content = open()) {
                return content.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public InputStream open() {
            return DataBufferUtils.subscriberInputStream(part.content().map(Adapted::copy), BUFFERS_AHEAD);
        }

        /** A part in memory gives everyone the same buffer, so reading that would leave nothing for the method. */
        private static DataBuffer copy(DataBuffer shared) {
            ByteBuffer bytes = ByteBuffer.allocate(shared.readableByteCount());
            shared.toByteBuffer(shared.readPosition(), bytes, 0, bytes.capacity());
            return DefaultDataBufferFactory.sharedInstance.wrap(bytes);
        }
    }
}
