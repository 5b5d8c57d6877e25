package dev.portcullis.internal.format;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The phone numbers of some regions, by libphonenumber. Load this class only when that library is present. */
public final class NumberingPlan {
    private static final String NO_REGION = "ZZ";
    /** A country code, and then the rest of a number that starts with a bracket. */
    private static final Pattern BRACKETED = Pattern.compile("\\+[ (]*(\\d{1,3})[ ).-]*(\\(.*)");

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

    /** A plus, the country code and the number, with nothing else. */
    public boolean hasE164(String text) {
        return Phone.isValid(text) && hasInternational(text);
    }

    /** The same with punctuation. A trunk prefix may follow the country code only in brackets: {@code (0)20} or {@code (020)}. */
    public boolean hasInternational(String text) {
        PhoneNumber number = text.startsWith("+") ? parse(text, NO_REGION, regions) : null;
        if (number == null) {
            return false;
        }
        String country = Integer.toString(number.getCountryCode());
        String significant = numbers.getNationalSignificantNumber(number);
        if (digits(text).equals(country + significant)) {
            return true;
        }
        Matcher bracketed = BRACKETED.matcher(text);
        if (!bracketed.matches() || !bracketed.group(1).equals(country)) {
            return false;
        }
        String rest = digits(bracketed.group(2));
        return rest.equals(trunkPrefix(numbers.getRegionCodeForNumber(number)) + significant)
                || rest.equals(digits(numbers.format(number, PhoneNumberUtil.PhoneNumberFormat.NATIONAL)));
    }

    /** A number as it is written inside its region. */
    public boolean hasNational(String text) {
        Collection<String> candidates = regions.isEmpty() ? numbers.getSupportedRegions() : regions;
        return !text.startsWith("+") && candidates.stream().anyMatch(region -> isNational(text, region));
    }

    /** The parser drops prefixes for calls abroad, country codes and carrier codes, so the digits are compared. */
    private boolean isNational(String text, String region) {
        PhoneNumber number = parse(text, region, List.of(region));
        if (number == null) {
            return false;
        }
        String digits = digits(text);
        String significant = numbers.getNationalSignificantNumber(number);
        String printed = digits(numbers.format(number, PhoneNumberUtil.PhoneNumberFormat.NATIONAL));
        String trunk = trunkPrefix(region);
        // A few regions have a second trunk prefix, as Lithuania has its former 8.
        boolean otherTrunk = digits.substring(1).equals(significant)
                && number.getCountryCodeSource() == PhoneNumber.CountryCodeSource.FROM_DEFAULT_COUNTRY;
        // A region with one area code, such as Guernsey, leaves it out.
        return significant.endsWith(digits)
                || digits.equals(printed)
                || digits.equals(trunk + significant)
                || printed.equals(trunk + digits)
                || otherTrunk;
    }

    private String trunkPrefix(String region) {
        boolean known = numbers.getSupportedRegions().contains(region);
        return Objects.requireNonNullElse(known ? numbers.getNddPrefixForRegion(region, true) : null, "");
    }

    private static String digits(String text) {
        return PhoneNumberUtil.normalizeDigitsOnly(text);
    }

    /** Null unless the text is a number that exists in one of the regions, or with none of those anywhere. */
    private @Nullable PhoneNumber parse(String text, String dialledFrom, List<String> within) {
        if (!Phone.isWritten(text)) {
            return null;
        }
        try {
            PhoneNumber number = numbers.parseAndKeepRawInput(text, dialledFrom);
            boolean exists = within.isEmpty()
                    ? numbers.isValidNumber(number)
                    : within.stream().anyMatch(region -> numbers.isValidNumberForRegion(number, region));
            return exists ? number : null;
        } catch (NumberParseException e) {
            return null;
        }
    }
}
