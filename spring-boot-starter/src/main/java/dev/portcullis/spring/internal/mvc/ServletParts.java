package dev.portcullis.spring.internal.mvc;

import dev.portcullis.internal.data.UploadKind;
import dev.portcullis.spi.Upload;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.springframework.util.ClassUtils;

/** Puts the Servlet API's Part behind the file rules. It is loaded also where that API is missing. */
public final class ServletParts implements UploadKind {

    private static final boolean PRESENT =
            ClassUtils.isPresent("jakarta.servlet.http.Part", ServletParts.class.getClassLoader());

    @Override
    public boolean covers(Class<?> type) {
        return PRESENT && Part.class.isAssignableFrom(type);
    }

    @Override
    public Upload adapt(Object file) {
        return new Adapted((Part) file);
    }

    private record Adapted(Part part) implements Upload {

        @Override
        public String name() {
            return Objects.requireNonNullElse(part.getSubmittedFileName(), "");
        }

        @Override
        public long size() {
            return part.getSize();
        }

        @Override
        public InputStream open() throws IOException {
            return part.getInputStream();
        }
    }
}
