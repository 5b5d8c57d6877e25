package dev.portcullis.spring.internal.form;

import dev.portcullis.internal.data.UploadKind;
import dev.portcullis.spi.Upload;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.springframework.web.multipart.MultipartFile;

/** Puts Spring's MultipartFile behind the file rules. */
public final class MultipartFiles implements UploadKind {

    @Override
    public boolean covers(Class<?> type) {
        return MultipartFile.class.isAssignableFrom(type);
    }

    @Override
    public Upload adapt(Object file) {
        return new Adapted((MultipartFile) file);
    }

    private record Adapted(MultipartFile file) implements Upload {

        @Override
        public String name() {
            return Objects.requireNonNullElse(file.getOriginalFilename(), "");
        }

        @Override
        public long size() {
            return file.getSize();
        }

        @Override
        public InputStream open() throws IOException {
            return file.getInputStream();
        }
    }
}
