package dev.portcullis.internal.beanvalidation;

import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The tests for Hibernate Validator's {@code @URL} and {@code @UUID}. */
final class TextConstraints {
    private static final String UUID_SHAPE = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
    private static final int VERSION_PLACE = 14;
    private static final int VARIANT_PLACE = 19;
    private static final int LAST_GROUP = 24;

    private TextConstraints() {}

    /** Its {@code regexp} is checked by the {@code @Pattern} that it is composed of. Nothing is looked up. */
    static Predicate<String> url(DeclaredConstraint constraint) {
        String protocol = (String) constraint.attribute("protocol");
        String host = (String) constraint.attribute("host");
        int port = (Integer) constraint.attribute("port");
        return text -> {
            if (text.isEmpty()) {
                return true;
            }
            try {
                java.net.URL url = new URI(text).toURL();
                return (protocol.isEmpty() || protocol.equals(url.getProtocol()))
                        && (host.isEmpty() || host.equals(url.getHost()))
                        && (port == -1 || port == url.getPort());
            } catch (URISyntaxException | MalformedURLException | IllegalArgumentException malformed) {
                return false;
            }
        };
    }

    static Predicate<String> uuid(DeclaredConstraint constraint) {
        boolean allowsEmpty = (Boolean) constraint.attribute("allowEmpty");
        boolean allowsNil = (Boolean) constraint.attribute("allowNil");
        BitSet versions = setOf((int[]) constraint.attribute("version"));
        BitSet variants = setOf((int[]) constraint.attribute("variant"));
        String letterCase = constraint.attribute("letterCase").toString();
        boolean lower = !letterCase.equals("UPPER_CASE");
        boolean upper = !letterCase.equals("LOWER_CASE");
        return text -> {
            if (text.length() != UUID_SHAPE.length()) {
                return text.isEmpty() && allowsEmpty;
            }
            // Hibernate Validator lets dashes fill up the last group.
            int end = text.length();
            while (end > LAST_GROUP && text.charAt(end - 1) == '-') {
                end--;
            }
            int bits = 0;
            for (int i = 0; i < end; i++) {
                char c = text.charAt(i);
                int digit = Character.digit(c, 16);
                boolean fits = UUID_SHAPE.charAt(i) == '-'
                        ? c == '-'
                        : digit >= 0 && (digit < 10 || (Character.isLowerCase(c) ? lower : upper));
                if (!fits) {
                    return false;
                }
                bits |= Math.max(digit, 0);
            }
            if (bits == 0) {
                return allowsNil;
            }
            // The variant is the number of ones that its digit starts with.
            int variant = Integer.numberOfLeadingZeros(~(Character.digit(text.charAt(VARIANT_PLACE), 16) << 28));
            return versions.get(Character.digit(text.charAt(VERSION_PLACE), 16)) && variants.get(variant);
        };
    }

    private static BitSet setOf(int[] numbers) {
        BitSet set = new BitSet();
        IntStream.of(numbers).filter(number -> number >= 0).forEach(set::set);
        return set;
    }
}
