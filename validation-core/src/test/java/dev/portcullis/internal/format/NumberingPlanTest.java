package dev.portcullis.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Tries libphonenumber's example of each kind of number in each region. */
class NumberingPlanTest {
    private static final PhoneNumberUtil NUMBERS = PhoneNumberUtil.getInstance();

    @Test
    void eachFormTakesItsOwnSpellingAndNoOther() {
        List<String> wrong = new ArrayList<>();
        for (String region : NUMBERS.getSupportedRegions()) {
            NumberingPlan plan = new NumberingPlan(List.of(region));
            NUMBERS.getSupportedTypesForRegion(region).stream()
                    .flatMap(type -> Stream.ofNullable(NUMBERS.getExampleNumberForType(region, type)))
                    .filter(number -> NUMBERS.isValidNumberForRegion(number, region))
                    .forEach(number -> verdicts(plan, region, number).forEach((text, right) -> {
                        if (!right) {
                            wrong.add(region + " " + text);
                        }
                    }));
        }

        assertThat(wrong).isEmpty();
    }

    private static Map<String, Boolean> verdicts(NumberingPlan plan, String region, PhoneNumber number) {
        String e164 = NUMBERS.format(number, PhoneNumberFormat.E164);
        String international = NUMBERS.format(number, PhoneNumberFormat.INTERNATIONAL);
        String national = NUMBERS.format(number, PhoneNumberFormat.NATIONAL);
        Map<String, Boolean> right = new HashMap<>();
        right.put(international, plan.hasInternational(international) && !plan.hasNational(international));
        right.put(e164, plan.hasE164(e164) == Phone.isValid(e164));
        right.put(national, plan.hasNational(national) && !plan.hasInternational(national));
        for (String prefix : List.of("00", "011", "810", "0011")) {
            String abroad = prefix + e164.substring(1);
            right.put(abroad, !plan.hasNational(abroad) || isAnotherNumber(abroad, region, number));
        }
        String trunk = NUMBERS.getNddPrefixForRegion(region, true);
        if (trunk != null) {
            String both = "+" + number.getCountryCode() + trunk + NUMBERS.getNationalSignificantNumber(number);
            right.put(both, !plan.hasInternational(both) || isAnotherNumber(both, region, number));
        }
        return right;
    }

    /** Where lengths vary, the added digits may spell a longer number that exists. */
    private static boolean isAnotherNumber(String text, String region, PhoneNumber number) {
        try {
            return !NUMBERS.parse(text, region).equals(number);
        } catch (NumberParseException unreadable) {
            throw new AssertionError(text, unreadable);
        }
    }
}
