package dev.portcullis.internal.format;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.util.Collection;
import java.util.List;

/** The phone numbers of some regions, by libphonenumber. Load this class only when that library is present. */
public final class NumberingPlan {
    private static final String NO_REGION = "ZZ";

    private final PhoneNumberUtil numbers = PhoneNumberUtil.getInstance();
    private final List<String> regions;

    /**
     * @param regions codes of ISO 3166, or none for the whole world
     * @throws IllegalArgumentException if a region is unknown
     */
    public NumberingPlan(Collection<String> regions) {
        this.regions = List.copyOf(regions);
        for (String region : regions) {
            if (!numbers.getSupportedRegions().contains(region)) {
                throw new IllegalArgumentException(region + " is no region");
            }
        }
    }

    /** The library's own example of a number in a region. */
    public static String example(String region, boolean national) {
        PhoneNumberUtil numbers = PhoneNumberUtil.getInstance();
        return numbers.format(
                numbers.getExampleNumber(region),
                national ? PhoneNumberUtil.PhoneNumberFormat.NATIONAL : PhoneNumberUtil.PhoneNumberFormat.E164);
    }

    /** A number with a plus and its country code. */
    public boolean hasInternational(String text) {
        return text.startsWith("+") && Phone.isWritten(text) && has(text, NO_REGION, regions);
    }

    /** A number as it is dialled inside its region. */
    public boolean hasNational(String text) {
        Collection<String> candidates = regions.isEmpty() ? numbers.getSupportedRegions() : regions;
        return !text.startsWith("+")
                && Phone.isWritten(text)
                && candidates.stream().anyMatch(region -> has(text, region, List.of(region)));
    }

    private boolean has(String text, String dialledFrom, List<String> within) {
        try {
            PhoneNumber number = numbers.parse(text, dialledFrom);
            return within.isEmpty()
                    ? numbers.isValidNumber(number)
                    : within.stream().anyMatch(region -> numbers.isValidNumberForRegion(number, region));
        } catch (NumberParseException e) {
            return false;
        }
    }
}
