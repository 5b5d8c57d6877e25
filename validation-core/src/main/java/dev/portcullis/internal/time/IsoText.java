package dev.portcullis.internal.time;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import org.jspecify.annotations.Nullable;

/** Reads the extended format of ISO 8601. Text of another shape gives null. */
final class IsoText {
    private IsoText() {}

    static @Nullable TemporalAccessor dateTime(String text) {
        if (text.length() < 10 || text.charAt(4) != '-' || text.charAt(7) != '-') {
            return null;
        }
        int year = digits(text, 0, 4);
        int month = digits(text, 5, 2);
        int day = digits(text, 8, 2);
        if (year < 0
                || month < 1
                || month > 12
                || day < 1
                || day > Month.of(month).length(Year.isLeap(year))) {
            return null;
        }
        LocalDate date = LocalDate.of(year, month, day);
        if (text.length() == 10) {
            return date;
        }
        char separator = text.charAt(10);
        if (separator != 'T' && separator != 't' && separator != ' ') {
            return null;
        }
        int bracket = text.endsWith("]") ? text.indexOf('[') : -1;
        TemporalAccessor time = time(text, 11, bracket < 0 ? text.length() : bracket);
        if (time instanceof OffsetTime offset) {
            return bracket < 0
                    ? date.atTime(offset)
                    : date.atTime(offset).atZoneSameInstant(ZoneId.of(text.substring(bracket + 1, text.length() - 1)));
        }
        return time instanceof LocalTime local && bracket < 0 ? date.atTime(local) : null;
    }

    static @Nullable TemporalAccessor time(String text) {
        return time(text, 0, text.length());
    }

    private static @Nullable TemporalAccessor time(String text, int from, int end) {
        if (end - from < 5 || text.charAt(from + 2) != ':') {
            return null;
        }
        int hour = digits(text, from, 2);
        int minute = digits(text, from + 3, 2);
        int second = 0;
        int nano = 0;
        int at = from + 5;
        if (at < end && text.charAt(at) == ':') {
            second = digits(text, at + 1, 2);
            at += 3;
            if (at < end && (text.charAt(at) == '.' || text.charAt(at) == ',') && digits(text, at + 1, 1) >= 0) {
                at++;
                for (int scale = 100_000_000; digits(text, at, 1) >= 0; scale /= 10) {
                    nano += digits(text, at++, 1) * scale;
                }
            }
        }
        if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) {
            return null;
        }
        LocalTime time = LocalTime.of(hour, minute, second, nano);
        if (at == end) {
            return time;
        }
        ZoneOffset offset = offset(text, at, end);
        return offset == null ? null : time.atOffset(offset);
    }

    private static @Nullable ZoneOffset offset(String text, int at, int end) {
        char sign = text.charAt(at);
        int length = end - at;
        if (length == 1 && (sign == 'Z' || sign == 'z')) {
            return ZoneOffset.UTC;
        }
        boolean shaped = length == 3 || length == 5 || (length == 6 && text.charAt(at + 3) == ':');
        if (!shaped || (sign != '+' && sign != '-')) {
            return null;
        }
        int hours = digits(text, at + 1, 2);
        int minutes = length == 3 ? 0 : digits(text, end - 2, 2);
        int seconds = hours * 3600 + minutes * 60;
        if ((hours | minutes) < 0 || minutes > 59 || seconds > ZoneOffset.MAX.getTotalSeconds()) {
            return null;
        }
        return ZoneOffset.ofTotalSeconds(sign == '-' ? -seconds : seconds);
    }

    /** The number that these ASCII digits spell, or -1. */
    private static int digits(String text, int from, int count) {
        int value = 0;
        for (int i = from; i < from + count; i++) {
            int digit = i < text.length() ? text.charAt(i) - '0' : -1;
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = value * 10 + digit;
        }
        return value;
    }
}
