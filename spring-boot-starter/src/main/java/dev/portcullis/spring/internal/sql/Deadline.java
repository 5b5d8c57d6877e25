package dev.portcullis.spring.internal.sql;

import java.sql.SQLTimeoutException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The time that a session's next statement may take, in whole seconds as JDBC counts it. */
public final class Deadline {
    /** JDBC's value for no limit. */
    public static final int UNLIMITED = 0;

    /** Drivers turn the seconds into milliseconds in an int. */
    private static final Duration LONGEST = Duration.ofSeconds(Integer.MAX_VALUE / 1000);

    private final int seconds;
    private final boolean shared;
    private final long start = System.nanoTime();

    private Deadline(@Nullable Duration timeout, boolean shared) {
        this.seconds = timeout == null ? UNLIMITED : roundedUp(timeout);
        this.shared = shared;
    }

    /** All statements from now on share the time-out, since the client's values decide how many there are. */
    public static Deadline shared(@Nullable Duration timeout) {
        return new Deadline(timeout, true);
    }

    /** Each statement has the whole time-out, so that loading classes between them at start-up does not count. */
    public static Deadline perStatement(@Nullable Duration timeout) {
        return new Deadline(timeout, false);
    }

    public int secondsLeft() throws SQLTimeoutException {
        if (seconds == UNLIMITED || !shared) {
            return seconds;
        }
        Duration left = Duration.ofSeconds(seconds).minusNanos(System.nanoTime() - start);
        if (left.isNegative() || left.isZero()) {
            throw new SQLTimeoutException("The look-up took longer than its time-out of " + seconds + " s.");
        }
        return roundedUp(left);
    }

    /** Rounding down could give {@link #UNLIMITED}. */
    private static int roundedUp(Duration time) {
        Duration capped = time.compareTo(LONGEST) > 0 ? LONGEST : time;
        return (int) capped.toSeconds() + (capped.toNanosPart() > 0 ? 1 : 0);
    }
}
