package dev.portcullis.internal.jsonschema;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UCharacterCategory;
import com.ibm.icu.text.IDNA;
import dev.portcullis.internal.format.Hostname;
import java.util.Arrays;
import java.util.stream.Stream;

/** Internationalised host names of IDNA2008. It is the only class that needs ICU. */
final class Idna {
    private static final IDNA UTS_46 = IDNA.getUTS46Instance(IDNA.USE_STD3_RULES
            | IDNA.CHECK_BIDI
            | IDNA.CHECK_CONTEXTJ
            | IDNA.CHECK_CONTEXTO
            | IDNA.NONTRANSITIONAL_TO_ASCII
            | IDNA.NONTRANSITIONAL_TO_UNICODE);
    private static final int LONGEST = 2 * 253;

    // The exceptions of RFC 5892, section 2.6, and the joiners. ICU checks the context of those that need one.
    private static final int[] ALLOWED = {0xB7, 0x375, 0x5F3, 0x5F4, 0x6FD, 0x6FE, 0xF0B, 0x200C, 0x200D, 0x3007, 0x30FB
    };
    private static final int[] DISALLOWED = {
        0x640, 0x7FA, 0x302E, 0x302F, 0x3031, 0x3032, 0x3033, 0x3034, 0x3035, 0x303B
    };

    private Idna() {}

    static boolean isHostname(String text) {
        if (text.length() > LONGEST) {
            return false;
        }
        IDNA.Info info = new IDNA.Info();
        String ascii = UTS_46.nameToASCII(text, new StringBuilder(), info).toString();
        return !info.hasErrors()
                && Hostname.isValid(ascii)
                && UTS_46.nameToUnicode(ascii, new StringBuilder(), info)
                        .codePoints()
                        .allMatch(Idna::isPermitted);
    }

    /** Whether each label of an ASCII name that starts with {@code xn--} stands for a valid one. */
    static boolean hasValidPunycode(String text) {
        return Stream.of(text.split("\\.", -1))
                .allMatch(label -> !label.regionMatches(true, 0, "xn--", 0, 4) || isHostname(label));
    }

    /** UTS 46 also lets through the symbols that IDNA2003 did. */
    private static boolean isPermitted(int c) {
        if (c < 128 || Arrays.binarySearch(ALLOWED, c) >= 0) {
            return true;
        }
        int type = UCharacter.getType(c);
        return Arrays.binarySearch(DISALLOWED, c) < 0
                && (UCharacter.isLetterOrDigit(c)
                        || type == UCharacterCategory.NON_SPACING_MARK
                        || type == UCharacterCategory.COMBINING_SPACING_MARK);
    }
}
