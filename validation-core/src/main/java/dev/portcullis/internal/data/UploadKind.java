package dev.portcullis.internal.data;

import dev.portcullis.spi.Upload;

/** A framework's own kind of file, which the core can't name. Implementations are found by the service loader. */
public interface UploadKind {

    boolean covers(Class<?> type);

    Upload adapt(Object file);
}
