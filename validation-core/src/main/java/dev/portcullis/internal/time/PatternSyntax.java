package dev.portcullis.internal.time;

import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the three kinds of date pattern apart, and refuses the mistakes that java.time would accept in silence. */
final class PatternSyntax {
    /** English names, with the weeks of ISO 8601. */
    private static final Locale LOCALE = Locale.forLanguageTag("en-u-fw-mon-rg-dezzzz");

    private static final Pattern QUOTED = Pattern.compile("'[^']*'");
    private static final Pattern PHP_LETTER = Pattern.compile("(?<!Y)Y(?!Y)|i|^[cU]$");
    private static final Pattern LONE_M = Pattern.compile("(?<!m)m(?!m)");
    private static final Pattern HOUR = Pattern.compile("[HhkK]");

    private PatternSyntax() {}

    static DateTimeFormatter formatter(String pattern) {
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder();
        String letters = QUOTED.matcher(pattern).replaceAll("");
        try {
            if (pattern.isBlank()) {
                throw new IllegalArgumentException("it is empty; write one such as yyyy-MM-dd");
            } else if (pattern.indexOf('%') >= 0) {
                ForeignPatterns.strftime(pattern, builder);
            } else if (PHP_LETTER.matcher(letters).find()
                    || (LONE_M.matcher(letters).find() && !HOUR.matcher(letters).find())) {
                ForeignPatterns.php(pattern, builder);
            } else {
                javaTime(pattern, letters, builder);
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "The date pattern " + pattern + " is not valid: " + e.getMessage() + ".", e);
        }
        return builder.toFormatter(LOCALE).withResolverStyle(ResolverStyle.STRICT);
    }

    private static void javaTime(String pattern, String letters, DateTimeFormatterBuilder builder) {
        String meant = outsideQuotes(pattern, part -> corrected(part, letters));
        if (!meant.equals(pattern)) {
            throw new IllegalArgumentException("in java.time, Y is the year of a week, D the day of the year, M the"
                    + " month, m the minute, S a fraction, and h needs a for AM or PM; write " + meant);
        }
        try {
            builder.appendPattern(pattern);
        } catch (ClassCastException inJavaTime) {
            throw new IllegalArgumentException(
                    "java.time cannot read a number right after one that p pads; separate them", inJavaTime);
        }
        if (letters.indexOf('y') >= 0 && letters.indexOf('G') < 0) {
            builder.parseDefaulting(ChronoField.ERA, 1);
        }
    }

    private static String corrected(String part, String letters) {
        String meant = letters.indexOf('w') < 0 ? part.replace('Y', 'y') : part;
        meant = meant.replaceAll("(?<=[Hh]:)MM", "mm").replaceAll("(?<=mm:)SS", "ss");
        if (!HOUR.matcher(letters).find() && letters.matches(".*[yYudD].*") && letters.indexOf('M') < 0) {
            meant = meant.replace('m', 'M');
        }
        meant = letters.matches(".*[Mm].*") && letters.indexOf('d') < 0 && (letters + meant).indexOf('M') >= 0
                ? meant.replace('D', 'd')
                : meant;
        meant = letters.matches(".*[aB].*") ? meant : meant.replace('h', 'H');
        return meant.replace("T", "'T'");
    }

    private static String outsideQuotes(String pattern, UnaryOperator<String> change) {
        StringBuilder out = new StringBuilder();
        Matcher quoted = QUOTED.matcher(pattern);
        int at = 0;
        for (; quoted.find(); at = quoted.end()) {
            out.append(change.apply(pattern.substring(at, quoted.start()))).append(quoted.group());
        }
        return out.append(change.apply(pattern.substring(at))).toString();
    }
}
