package dev.portcullis.internal.jsonschema;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.format.Email;
import dev.portcullis.internal.format.Hostname;
import dev.portcullis.internal.format.IpAddress;
import dev.portcullis.internal.format.Uri;
import dev.portcullis.internal.format.Uuid;
import dev.portcullis.internal.pattern.TextPattern;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Constraint;
import java.util.Map;
import java.util.function.Predicate;

/** The values of the {@code format} keyword. One that has no rule of its own reports {@code regex}. */
final class Formats {
    /** Compiling a pattern takes more than linear time, so a client's may only be this long. */
    private static final int LONGEST_REGEX = 4000;

    private static final boolean HAS_ICU = hasIcu();
    private static final Map<String, Constraint> SCANNED = Map.ofEntries(
            Map.entry("date-time", onText("date", Rfc3339::isDateTime).as("offset")),
            Map.entry("date", onText("date", Rfc3339::isDate)),
            Map.entry("time", onText("time", Rfc3339::isTime).as("offset").showing("example", "09:30:00Z")),
            Map.entry("duration", other("duration", "P1DT12H", Rfc3339::isDuration)),
            Map.entry("email", onText("email", Email::isAscii)),
            Map.entry("idn-email", onText("email", Formats::isInternationalEmail)),
            Map.entry("hostname", onText("hostname", Formats::isHostname)),
            Map.entry("idn-hostname", onText("hostname", text -> Idna.isHostname(text))),
            Map.entry("ipv4", onText("ipv4", IpAddress::isV4)),
            Map.entry("ipv6", onText("ipv6", IpAddress::isV6)),
            Map.entry("uuid", onText("uuid", Uuid::isValid)),
            Map.entry("uri", onText("uri", Uri::isValid)),
            Map.entry("uri-reference", reference("uri-reference", "/docs/a?b=c", Uri::isReference)),
            Map.entry("iri", onText("uri", text -> Uri.isValid(text, Locators::isWide, Locators::isWideOrPrivate))),
            Map.entry(
                    "iri-reference",
                    reference(
                            "iri-reference",
                            "/docs/a?b=c",
                            text -> Uri.isReference(text, Locators::isWide, Locators::isWideOrPrivate))),
            Map.entry("uri-template", reference("uri-template", "/users/{id}", Locators::isTemplate)),
            Map.entry("json-pointer", other("json-pointer", "/items/0", text -> Locators.isPointer(text, 0))),
            Map.entry("relative-json-pointer", other("relative-json-pointer", "1/name", Locators::isRelativePointer)));

    private Formats() {}

    static boolean knows(String format) {
        return SCANNED.containsKey(format) || format.equals("regex");
    }

    static Constraint constraint(Part keyword, Limits limits) {
        String format = keyword.text();
        if (format.equals("idn-hostname") && !HAS_ICU) {
            throw keyword.mistake(
                    "The format idn-hostname needs a library that is missing.",
                    "Add com.ibm.icu:icu4j to the classpath.");
        }
        Constraint scanned = SCANNED.get(format);
        return (scanned != null ? scanned : other(format, "^[a-z]+$", text -> isRegex(text, limits)))
                .exports(Keywords.of("format", format));
    }

    /** A constraint on text, which lets other values pass. */
    static Constraint onText(String code, Predicate<String> test) {
        return Constraint.of(code, value -> test.test(value instanceof String text ? text : Containers.name(value)))
                .onStrings(test)
                .on(Kind.TEXT);
    }

    /** A format that no rule checks. */
    private static Constraint other(String format, String example, Predicate<String> test) {
        return named(onText("regex", test).with("format", format), format, example);
    }

    /** A kind of URI that need not have a scheme, which the message of {@code uri} asks for. */
    private static Constraint reference(String format, String example, Predicate<String> test) {
        return named(onText("uri", test), format, example);
    }

    private static Constraint named(Constraint constraint, String format, String example) {
        return constraint.saying(constraint
                .complaint()
                .keyed("regex.format")
                .showing("format", format)
                .showing("example", example));
    }

    private static boolean isRegex(String text, Limits limits) {
        if (text.length() > LONGEST_REGEX) {
            throw LimitReached.pattern(limits.patternSteps());
        }
        try {
            TextPattern.ecma(text, limits.patternSteps());
            return true;
        } catch (IllegalArgumentException wrong) {
            return false;
        }
    }

    private static boolean isHostname(String text) {
        return Hostname.isValid(text) && (!HAS_ICU || !text.contains("--") || Idna.hasValidPunycode(text));
    }

    /** RFC 6531 allows every character beyond ASCII in the local part, even those that the email rule refuses. */
    private static boolean isInternationalEmail(String text) {
        int at = text.lastIndexOf('@');
        StringBuilder plain = new StringBuilder();
        text.substring(0, Math.max(at, 0))
                .codePoints()
                .forEach(c -> plain.appendCodePoint(c < 128 || Character.getType(c) == Character.SURROGATE ? c : 'a'));
        return at > 0 && Email.isValid(plain + text.substring(at));
    }

    private static boolean hasIcu() {
        try {
            Class.forName("com.ibm.icu.text.IDNA", false, Formats.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException missing) {
            return false;
        }
    }
}
