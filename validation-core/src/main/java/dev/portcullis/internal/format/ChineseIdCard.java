package dev.portcullis.internal.format;

import java.time.Month;
import java.time.Year;

/** A resident identity number of GB 11643: a province, a real date of birth and a check character, 18 in all. */
public final class ChineseIdCard {
    /** For each first digit of a province's code, the second digits in use. */
    private static final String[] PROVINCES = {"", "12345", "123", "1234567", "123456", "01234", "12345", "1", "123", ""
    };

    private ChineseIdCard() {}

    public static boolean isValid(String text) {
        if (text.length() != 18
                || !Ascii.DIGIT.spans(text, 0, 17)
                || PROVINCES[text.charAt(0) - '0'].indexOf(text.charAt(1)) < 0) {
            return false;
        }
        int year = Integer.parseInt(text, 6, 10, 10);
        int month = Integer.parseInt(text, 10, 12, 10);
        int day = Integer.parseInt(text, 12, 14, 10);
        if (year < 1800
                || month < 1
                || month > 12
                || day < 1
                || day > Month.of(month).length(Year.isLeap(year))) {
            return false;
        }
        int sum = 0;
        for (int i = 0; i < 17; i++) {
            sum = (sum + text.charAt(i) - '0') * 2 % 11;
        }
        return "10X98765432".charAt(sum) == Character.toUpperCase(text.charAt(17));
    }
}
