package dev.portcullis.internal.file;

/** What a media container says that it holds. */
enum Tracks {
    UNSTATED,
    SOUND_ONLY,
    VIDEO;

    Tracks and(Tracks other) {
        return compareTo(other) < 0 ? other : this;
    }

    /** The type of a container that has no registered name for its sound-only form. */
    FileType in(String videoType) {
        return this == SOUND_ONLY ? FileType.of("audio/*").alsoKnownAs(videoType) : FileType.of(videoType);
    }
}
