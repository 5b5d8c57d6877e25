package dev.portcullis.internal.format;

import dev.portcullis.internal.time.DatePattern;
import java.time.Clock;

/** A time of ISO 8601: {@code 09:30}, with optional seconds, fraction and offset. */
public final class TimeOfDay {
    private TimeOfDay() {}

    public static boolean isValid(String text) {
        return DatePattern.isoTime().parse(text, Clock.systemUTC()) != null;
    }
}
