package dev.portcullis.internal.format;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An international bank account number of ISO 13616. */
public final class Iban {
    /**
     * What follows the check digits in each country of the IBAN registry, in the registry's notation: {@code n} for
     * digits, {@code a} for capitals and {@code c} for either.
     */
    private static final Map<String, List<Ascii>> LAYOUTS = layouts("""
            AD:8n12c AE:19n AL:8n16c AT:16n AZ:4a20c BA:16n BE:12n BG:4a6n8c BH:4a14c BI:23n BR:23n1a1c BY:4c4n16c
            CH:5n12c CR:18n CY:8n16c CZ:20n DE:18n DJ:23n DK:14n DO:4c20n EE:16n EG:25n ES:20n FI:14n FK:2a12n
            FO:14n FR:10n11c2n GB:4a14n GE:2a16n GI:4a15c GL:14n GR:7n16c GT:24c HN:4a20n HR:17n HU:24n IE:4a14n
            IL:19n IQ:4a15n IS:22n IT:1a10n12c JO:4a4n18c KW:4a22c KZ:3n13c LB:4n20c LC:4a24c LI:5n12c LT:16n
            LU:3n13c LV:4a13c LY:21n MC:10n11c2n MD:20c ME:18n MK:3n10c2n MN:16n MR:23n MT:4a5n18c MU:4a19n3a
            NI:4a20n NL:4a10n NO:11n OM:3n16c PK:4a16c PL:24n PS:4a21c PT:21n QA:4a21c RO:4a16c RS:18n RU:14n15c
            SA:2n18c SC:4a20n3a SD:14n SE:20n SI:15n SK:20n SM:1a10n12c SO:19n ST:21n SV:4a20n TL:19n TN:20n
            TR:6n16c UA:6n19c VA:18n VG:4a16n XK:16n YE:4a4n18c""");

    private static final int LONGEST = 34;

    private Iban() {}

    private static Map<String, List<Ascii>> layouts(String table) {
        Map<String, Ascii> kinds = Map.of("n", Ascii.DIGIT, "a", Ascii.CAPITAL, "c", Ascii.CAPITAL.and("0123456789"));
        Pattern run = Pattern.compile("(\\d+)([nac])");
        return Stream.of(table.split("\\s+"))
                .collect(Collectors.toUnmodifiableMap(
                        entry -> entry.substring(0, 2),
                        entry -> run.matcher("2a2n" + entry.substring(3))
                                .results()
                                .flatMap(part ->
                                        Collections.nCopies(Integer.parseInt(part.group(1)), kinds.get(part.group(2)))
                                                .stream())
                                .toList()));
    }

    /** The countries that have IBANs. */
    public static Set<String> countries() {
        return LAYOUTS.keySet();
    }

    /** Takes the electronic form, and the printed one with single spaces. */
    public static boolean isValid(String text) {
        String iban = PrintedForm.compact(text, " ", LONGEST);
        List<Ascii> layout = iban.length() < 2 ? null : LAYOUTS.get(text.substring(0, 2));
        if (layout == null || layout.size() != iban.length()) {
            return false;
        }
        for (int i = 0; i < iban.length(); i++) {
            if (!layout.get(i).has(iban.charAt(i))) {
                return false;
            }
        }
        return Integer.parseInt(iban, 2, 4, 10) == checkDigits(iban);
    }

    /** An IBAN of a country, with the digits and letters that a generator draws. */
    public static String example(String country, RandomGenerator random) {
        List<Ascii> layout = Objects.requireNonNull(LAYOUTS.get(country));
        StringBuilder iban = new StringBuilder(country + "00");
        for (Ascii kind : layout.subList(4, layout.size())) {
            iban.append((char) (kind.has('0') ? '0' + random.nextInt(10) : 'A' + random.nextInt(26)));
        }
        int check = checkDigits(iban.toString());
        return iban.replace(2, 4, (check < 10 ? "0" : "") + check).toString();
    }

    /** MOD 97-10 of ISO 7064, over the account, the country and two zeros. */
    private static int checkDigits(String iban) {
        int remainder = 0;
        for (int i = 0; i < iban.length() - 2; i++) {
            int value = Character.digit(iban.charAt((i + 4) % iban.length()), 36);
            remainder = (remainder * (value < 10 ? 10 : 100) + value) % 97;
        }
        return 98 - remainder * 100 % 97;
    }
}
