package dev.portcullis.spi;

import java.io.IOException;
import java.io.InputStream;

/** A file to validate. A {@code Path}, a {@code File}, a {@code byte[]} and Spring's uploads need no adapter. */
public interface Upload {
    /** Returns the file's name as its sender gave it, or empty text if it has none. */
    String name();

    /** Returns the size in bytes. */
    long size();

    /** Opens the content from its start. It may be called several times; the caller closes the stream. */
    InputStream open() throws IOException;
}
