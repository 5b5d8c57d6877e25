package dev.portcullis.internal.data;

import dev.portcullis.spi.Upload;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;

/** Presents each value of {@link Kind#FILE} as an {@link Upload}. */
public final class Uploads {
    private static final List<UploadKind> FOREIGN =
            ServiceLoader.load(UploadKind.class, UploadKind.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();

    private Uploads() {}

    /** Whether it is a framework's own kind of file. */
    static boolean isForeign(Class<?> type) {
        return FOREIGN.stream().anyMatch(kind -> kind.covers(type));
    }

    /** Whether the value is a file. A path is one only if it leads to a regular file. */
    public static boolean isFile(Object value) {
        return Kind.of(value) == Kind.FILE && (!(of(value) instanceof OnDisk file) || Files.isRegularFile(file.path()));
    }

    public static Upload of(Object file) {
        if (file instanceof Upload upload) {
            return upload;
        }
        if (file instanceof byte[] bytes) {
            return new InMemory(bytes);
        }
        for (UploadKind kind : FOREIGN) {
            if (kind.covers(file.getClass())) {
                return kind.adapt(file);
            }
        }
        return new OnDisk(file instanceof File legacy ? legacy.toPath() : (java.nio.file.Path) file);
    }

    private static final class InMemory implements Upload {
        private final byte[] bytes;

        InMemory(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        public String name() {
            return "";
        }

        @Override
        public long size() {
            return bytes.length;
        }

        @Override
        public InputStream open() {
            return new ByteArrayInputStream(bytes);
        }
    }

    private record OnDisk(java.nio.file.Path path) implements Upload {
        @Override
        public String name() {
            return Objects.toString(path.getFileName(), "");
        }

        @Override
        public long size() {
            try {
                return Files.isRegularFile(path) ? Files.size(path) : 0;
            } catch (IOException gone) {
                return 0;
            }
        }

        @Override
        public InputStream open() throws IOException {
            return Files.newInputStream(path);
        }
    }
}
