package dev.portcullis.internal.time;

import static java.time.temporal.ChronoField.AMPM_OF_DAY;
import static java.time.temporal.ChronoField.CLOCK_HOUR_OF_AMPM;
import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.DAY_OF_WEEK;
import static java.time.temporal.ChronoField.DAY_OF_YEAR;
import static java.time.temporal.ChronoField.HOUR_OF_DAY;
import static java.time.temporal.ChronoField.INSTANT_SECONDS;
import static java.time.temporal.ChronoField.MINUTE_OF_HOUR;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.NANO_OF_SECOND;
import static java.time.temporal.ChronoField.SECOND_OF_MINUTE;
import static java.time.temporal.ChronoField.YEAR;

import java.time.format.DateTimeFormatterBuilder;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.WeekFields;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongFunction;

/** Builds formatters from the patterns of strftime and PHP. A field is read only as it would be written. */
final class ForeignPatterns {
    private ForeignPatterns() {}

    static void strftime(String pattern, DateTimeFormatterBuilder out) {
        int at = 0;
        while (at < pattern.length()) {
            char c = pattern.charAt(at++);
            if (c != '%') {
                out.appendLiteral(c);
                continue;
            }
            int start = at;
            at += pattern.startsWith("-", at) || pattern.startsWith(":", at) ? 2 : 1;
            directive(pattern.substring(start, Math.min(at, pattern.length())), out);
        }
    }

    private static void directive(String name, DateTimeFormatterBuilder out) {
        switch (name) {
            case "Y", "m", "d", "H" -> php(name, out);
            case "y" -> out.appendValueReduced(YEAR, 2, 2, 1969);
            case "-m" -> php("n", out);
            case "-d" -> php("j", out);
            case "-H" -> php("G", out);
            case "-I" -> php("g", out);
            case "e" -> spelt(DAY_OF_MONTH, day -> day < 10 ? " " + day : "" + day, out);
            case "I" -> php("h", out);
            case "M" -> php("i", out);
            case "S" -> php("s", out);
            case "f" -> out.appendFraction(NANO_OF_SECOND, 1, 6, false);
            case "p" -> php("A", out);
            case "b", "h" -> php("M", out);
            case "B" -> php("F", out);
            case "a" -> php("D", out);
            case "A" -> php("l", out);
            case "j" -> out.appendValue(DAY_OF_YEAR, 3);
            case "u" -> php("N", out);
            case "w" -> php("w", out);
            case "G" -> php("o", out);
            case "V" -> php("W", out);
            case "z" -> out.parseLenient().appendOffset("+HH", "Z").parseStrict();
            case ":z" -> php("p", out);
            case "Z" -> php("T", out);
            case "s" -> php("U", out);
            case "F" -> php("Y-m-d", out);
            case "T" -> php("H:i:s", out);
            case "R" -> php("H:i", out);
            case "D" -> strftime("%m/%d/%y", out);
            case "%" -> out.appendLiteral('%');
            default -> throw new IllegalArgumentException("%" + name + " is not a supported strftime directive");
        }
    }

    static void php(String pattern, DateTimeFormatterBuilder out) {
        int at = 0;
        while (at < pattern.length()) {
            char c = pattern.charAt(at++);
            if (c == '\\' && at < pattern.length()) {
                out.appendLiteral(pattern.charAt(at++));
            } else if ((c == 'j' || c == 'd') && pattern.startsWith("S", at)) {
                spelt(DAY_OF_MONTH, day -> (c == 'd' && day < 10 ? "0" : "") + day + suffix(day), out);
                at++;
            } else {
                phpLetter(c, out);
            }
        }
    }

    private static void phpLetter(char letter, DateTimeFormatterBuilder out) {
        switch (letter) {
            case 'Y' -> out.appendValue(YEAR, 4);
            case 'y' -> out.appendValueReduced(YEAR, 2, 2, 1970);
            case 'm' -> out.appendValue(MONTH_OF_YEAR, 2);
            case 'n' -> spelt(MONTH_OF_YEAR, Long::toString, out);
            case 'M' -> out.appendText(MONTH_OF_YEAR, TextStyle.SHORT);
            case 'F' -> out.appendText(MONTH_OF_YEAR, TextStyle.FULL);
            case 'd' -> out.appendValue(DAY_OF_MONTH, 2);
            case 'j' -> spelt(DAY_OF_MONTH, Long::toString, out);
            case 'z' -> spelt(DAY_OF_YEAR, day -> Long.toString(day - 1), out);
            case 'D' -> out.appendText(DAY_OF_WEEK, TextStyle.SHORT);
            case 'l' -> out.appendText(DAY_OF_WEEK, TextStyle.FULL);
            case 'N' -> out.appendValue(DAY_OF_WEEK, 1);
            case 'w' -> spelt(DAY_OF_WEEK, day -> Long.toString(day % 7), out);
            case 'o' -> out.appendValue(WeekFields.ISO.weekBasedYear(), 4);
            case 'W' -> out.appendValue(WeekFields.ISO.weekOfWeekBasedYear(), 2);
            case 'H' -> out.appendValue(HOUR_OF_DAY, 2);
            case 'G' -> spelt(HOUR_OF_DAY, Long::toString, out);
            case 'h' -> out.appendValue(CLOCK_HOUR_OF_AMPM, 2);
            case 'g' -> spelt(CLOCK_HOUR_OF_AMPM, Long::toString, out);
            case 'A' -> spelt(AMPM_OF_DAY, half -> half == 0 ? "AM" : "PM", out);
            case 'a' -> spelt(AMPM_OF_DAY, half -> half == 0 ? "am" : "pm", out);
            case 'i' -> out.appendValue(MINUTE_OF_HOUR, 2);
            case 's' -> out.appendValue(SECOND_OF_MINUTE, 2);
            case 'v' -> out.appendFraction(NANO_OF_SECOND, 3, 3, false);
            case 'u' -> out.appendFraction(NANO_OF_SECOND, 6, 6, false);
            case 'O' -> out.appendOffset("+HHMM", "+0000");
            case 'P' -> out.appendOffset("+HH:MM", "+00:00");
            case 'p' -> out.appendOffset("+HH:MM", "Z");
            case 'e' -> out.appendZoneOrOffsetId();
            case 'T' -> out.appendZoneText(TextStyle.SHORT);
            case 'U' -> out.appendValue(INSTANT_SECONDS);
            case 'c' -> php("Y-m-d\\TH:i:sP", out);
            case 'r' -> php("D, d M Y H:i:s O", out);
            default -> {
                if (letter < 128 && Character.isLetter(letter)) {
                    throw new IllegalArgumentException(letter + " is not a supported PHP date letter; write \\" + letter
                            + " for the letter itself");
                }
                out.appendLiteral(letter);
            }
        }
    }

    private static void spelt(ChronoField field, LongFunction<String> spelling, DateTimeFormatterBuilder out) {
        Map<Long, String> texts = new HashMap<>();
        for (long value = field.range().getMinimum(); value <= field.range().getMaximum(); value++) {
            texts.put(value, spelling.apply(value));
        }
        out.appendText(field, texts);
    }

    private static String suffix(long day) {
        long last = day / 10 == 1 ? 0 : day % 10;
        return last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th";
    }
}
