package dev.portcullis.internal.engine;

import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Shared by failures that differ at most in their indexes and input, so that a message is worded once for them all. */
public final class Echo {
    // Threads may race to set it: any of their entries is right, and a record's fields are safely published.
    private @Nullable Entry last;

    private record Entry(Object speaker, Locale locale, String message, BooleanSupplier current) {}

    Echo() {}

    /** The message last kept for this speaker and locale, or null if there is none or it is out of date. */
    public @Nullable String recall(Object speaker, Locale locale) {
        Entry entry = last;
        return entry != null && entry.speaker == speaker && entry.locale.equals(locale) && entry.current.getAsBoolean()
                ? entry.message
                : null;
    }

    public void keep(Object speaker, Locale locale, String message, BooleanSupplier current) {
        last = new Entry(speaker, locale, message, current);
    }
}
