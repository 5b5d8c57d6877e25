package dev.portcullis.internal.format;

import java.time.ZoneId;
import java.util.List;
import java.util.Set;

/** Names in the time zone database of the running JVM, in their exact case. */
public final class TimeZoneName {
    /** One zone of each area. */
    private static final List<String> EXAMPLES = List.of(
            "Africa/Cairo",
            "America/New_York",
            "Antarctica/Casey",
            "Arctic/Longyearbyen",
            "Asia/Tokyo",
            "Atlantic/Azores",
            "Australia/Sydney",
            "Europe/Paris",
            "Indian/Maldives",
            "Pacific/Auckland",
            "UTC");

    public static final List<String> AREAS =
            EXAMPLES.stream().map(name -> name.split("/", 2)[0]).toList();

    private static final Set<String> ALL = Set.copyOf(ZoneId.getAvailableZoneIds());
    private static final Set<String> PLACES = Set.copyOf(
            ALL.stream().filter(name -> AREAS.contains(name.split("/", 2)[0])).toList());

    private TimeZoneName() {}

    /** A zone in one of the {@link #AREAS}. */
    public static String example(String area) {
        return EXAMPLES.get(AREAS.indexOf(area));
    }

    /** {@code UTC}, or a place in one of the {@link #AREAS}. */
    public static boolean isValid(String text) {
        return PLACES.contains(text);
    }

    /** Also the names kept for compatibility, such as {@code US/Eastern} and {@code Etc/GMT+2}. */
    public static boolean isKnown(String text) {
        return ALL.contains(text);
    }
}
