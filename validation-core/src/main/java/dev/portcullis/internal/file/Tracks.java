package dev.portcullis.internal.file;

import dev.portcullis.spi.Upload;
import java.io.EOFException;
import java.io.IOException;

/** What a media container says that it holds. */
enum Tracks {
    UNSTATED,
    SOUND_ONLY,
    VIDEO;

    /** Finds the tracks in one kind of container. */
    interface Reader {
        Tracks read(Cursor in) throws IOException;
    }

    /** A file that ends before its list of tracks states none. */
    static Tracks read(Upload file, Reader reader) throws IOException {
        try (Cursor in = new Cursor(file)) {
            return reader.read(in);
        } catch (EOFException cut) {
            return UNSTATED;
        }
    }

    Tracks and(Tracks other) {
        return compareTo(other) < 0 ? other : this;
    }

    /** The type of a container that has no registered name for its sound-only form. */
    FileType in(String videoType) {
        return this == SOUND_ONLY ? FileType.of("audio/*").alsoKnownAs(videoType) : FileType.of(videoType);
    }
}
