package dev.portcullis.internal.jsonschema;

import dev.portcullis.internal.format.Ascii;
import java.time.Month;
import java.time.Year;
import java.util.regex.Pattern;

/** The dates, times and durations of RFC 3339, which is stricter than the ISO 8601 of the date rules. */
final class Rfc3339 {
    private static final int MINUTES_A_DAY = 24 * 60;
    private static final String TIME_PART = "T(?:\\d++H(?:\\d++M(?:\\d++S)?)?|\\d++M(?:\\d++S)?|\\d++S)";
    private static final Pattern DURATION = Pattern.compile("P(?:\\d++W|" + TIME_PART
            + "|(?:\\d++Y(?:\\d++M(?:\\d++D)?)?|\\d++M(?:\\d++D)?|\\d++D)(?:" + TIME_PART + ")?)");

    private Rfc3339() {}

    static boolean isDate(String text) {
        return text.length() == 10 && startsWithDate(text);
    }

    static boolean isDateTime(String text) {
        return text.length() > 10 && startsWithDate(text) && "Tt".indexOf(text.charAt(10)) >= 0 && isTime(text, 11);
    }

    static boolean isTime(String text) {
        return isTime(text, 0);
    }

    static boolean isDuration(String text) {
        return DURATION.matcher(text).matches();
    }

    private static boolean startsWithDate(String text) {
        int year = number(text, 0, 4, 9999);
        int month = number(text, 5, 2, 12);
        return year >= 0
                && month > 0
                && text.charAt(4) == '-'
                && text.charAt(7) == '-'
                && number(text, 8, 2, Month.of(month).length(Year.isLeap(year))) > 0;
    }

    private static boolean isTime(String text, int from) {
        int minutes = minutes(text, from);
        int second = number(text, from + 6, 2, 60);
        if (minutes < 0 || second < 0 || text.charAt(from + 5) != ':') {
            return false;
        }
        int at = from + 8;
        if (text.startsWith(".", at)) {
            at = Ascii.DIGIT.skip(text, at + 1, text.length());
            if (at == from + 9) {
                return false;
            }
        }
        int left = text.length() - at;
        boolean utc = left == 1 && "Zz".indexOf(text.charAt(at)) >= 0;
        int offset = utc ? 0 : left == 6 && "+-".indexOf(text.charAt(at)) >= 0 ? minutes(text, at + 1) : -1;
        if (offset < 0) {
            return false;
        }
        // A leap second ends a day in UTC.
        int inUtc = minutes + (text.charAt(at) == '-' ? offset : -offset);
        return second < 60 || Math.floorMod(inUtc, MINUTES_A_DAY) == MINUTES_A_DAY - 1;
    }

    /** The minutes that {@code hh:mm} spells, or -1. */
    private static int minutes(String text, int from) {
        int hour = number(text, from, 2, 23);
        int minute = number(text, from + 3, 2, 59);
        return hour < 0 || minute < 0 || text.charAt(from + 2) != ':' ? -1 : hour * 60 + minute;
    }

    /** The number that these digits spell, or -1 if they spell none up to {@code most}. */
    private static int number(String text, int from, int digits, int most) {
        if (from + digits > text.length() || !Ascii.DIGIT.spans(text, from, from + digits)) {
            return -1;
        }
        int number = Integer.parseInt(text, from, from + digits, 10);
        return number <= most ? number : -1;
    }
}
