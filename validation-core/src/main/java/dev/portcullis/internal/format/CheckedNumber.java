package dev.portcullis.internal.format;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Numbers that end in a check digit. Their groups may have single spaces or hyphens between them. Zeros alone fit every
 * checksum, and are refused as the placeholder that they are.
 */
public final class CheckedNumber {
    private static final String SEPARATORS = " -";

    private CheckedNumber() {}

    /** Any number of two or more digits that passes Luhn's test. */
    public static boolean isLuhn(String text) {
        String digits = PrintedForm.compact(text, SEPARATORS, Integer.MAX_VALUE);
        return digits.length() >= 2 && passesLuhn(digits);
    }

    /** A payment card's number of ISO/IEC 7812, whoever issued it. */
    public static boolean isCard(String text) {
        String digits = PrintedForm.compact(text, SEPARATORS, 19);
        return digits.length() >= 12 && digits.charAt(0) != '0' && passesLuhn(digits);
    }

    /** One of GS1's trade item numbers, with one of these lengths. */
    public static boolean isEan(String text, List<Integer> lengths) {
        String digits = PrintedForm.compact(text, SEPARATORS, 14);
        return lengths.contains(digits.length()) && passesGs1(digits);
    }

    /** An EAN in the ranges for books. 979-0 is for printed music. */
    public static boolean isIsbn13(String text) {
        String digits = PrintedForm.compact(text, SEPARATORS, 13);
        return digits.length() == 13
                && (digits.startsWith("978") || (digits.startsWith("979") && !digits.startsWith("9790")))
                && passesGs1(digits);
    }

    public static boolean isIsbn10(String text) {
        String digits = PrintedForm.compact(text, SEPARATORS, 10);
        if (digits.length() != 10 || !Ascii.DIGIT.spans(digits, 0, digits.endsWith("X") ? 9 : 10)) {
            return false;
        }
        int sum = 0;
        for (int i = 0; i < 10; i++) {
            sum += (10 - i) * (digits.charAt(i) == 'X' ? 10 : digits.charAt(i) - '0');
        }
        return sum > 0 && sum % 11 == 0;
    }

    private static boolean passesLuhn(String digits) {
        return sumsToTens(digits, digit -> digit < 5 ? 2 * digit : 2 * digit - 9);
    }

    private static boolean passesGs1(String digits) {
        return sumsToTens(digits, digit -> 3 * digit);
    }

    /** Every second digit from the right is weighted before it is added. */
    private static boolean sumsToTens(String digits, IntUnaryOperator weighted) {
        if (!Ascii.DIGIT.spans(digits, 0, digits.length())) {
            return false;
        }
        long sum = 0;
        for (int i = 0; i < digits.length(); i++) {
            int digit = digits.charAt(digits.length() - 1 - i) - '0';
            sum += i % 2 == 0 ? digit : weighted.applyAsInt(digit);
        }
        return sum > 0 && sum % 10 == 0;
    }
}
