package dev.portcullis.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.sanctionco.jmail.JMail;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.validator.routines.DomainValidator;
import org.apache.commons.validator.routines.InetAddressValidator;
import org.apache.commons.validator.routines.UrlValidator;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** Compares the scanners with other libraries on damaged examples. Each difference is one that docs/rules.md lists. */
class PeerComparisonTest {
    /** Text with this sign may get our verdict {@code ours} while the peer gives the other. */
    private record Difference(boolean ours, String reason, Predicate<String> sign) {}

    private static Difference weAccept(String reason, String sign) {
        return new Difference(true, reason, Pattern.compile(sign).asPredicate());
    }

    private static Difference weRefuse(String reason, String sign) {
        return new Difference(false, reason, Pattern.compile(sign).asPredicate());
    }

    @Test
    void emailAgreesWithJMail() {
        compare(
                Email::isValid,
                JMail::isValid,
                List.of(
                        "first.last@example.com",
                        "a+b@sub.ex-ample.org",
                        "\"a b\"@example.com",
                        "a@[192.0.2.1]",
                        "a@[IPv6:2001:db8::1]",
                        "zoë@bücher.example",
                        "a@b",
                        "a".repeat(63) + "@" + "b".repeat(62) + ".com"),
                "ab1.@-_+\"\\ ()[]:,<>é",
                weRefuse("space and comments belong to mail headers", "^(?:\"[^\"]*\")?[^\"]*[ (][^\"]*$"),
                weRefuse("a backslash outside quotes", "^[^\"]*\\\\"),
                weRefuse("a leading zero in an IP address", "[\\[.]0\\d"));
    }

    @Test
    void ipAgreesWithCommonsValidator() {
        compare(
                IpAddress::isValid,
                InetAddressValidator.getInstance()::isValid,
                List.of(
                        "192.0.2.1",
                        "255.25.0.249",
                        "2001:db8::1",
                        "::",
                        "1:2:3:4:5:6:7:8",
                        "::ffff:192.0.2.1",
                        "1:2:3:4:5:6:1.2.3.4",
                        "1:2:3:4:5:6:7::"),
                "01259afg:.:./% -+",
                weRefuse("a zone or a prefix length", "[%/]"),
                weRefuse("an empty or blank group", " |^:[^:]"));
    }

    @Test
    void urlAgreesWithCommonsValidator() {
        compare(
                url -> Url.isValid(url, List.of("http", "https", "ftp")),
                new UrlValidator(UrlValidator.ALLOW_LOCAL_URLS | UrlValidator.ALLOW_2_SLASHES)::isValid,
                List.of(
                        "https://example.com",
                        "http://www.example.org:8080/a/b.html?c=d&e=f#g",
                        "ftp://ann:pw@example.net/a%20b",
                        "http://192.0.2.1/x",
                        "http://[2001:db8::1]:80/",
                        "http://localhost/"),
                "ab19.:/?#@-_%[] |é",
                weAccept("an underscore in the host", "//[^/]*_"),
                weAccept("any user information of RFC 3986", "//[^/]*@"),
                weAccept("letters beyond ASCII in the path", "//.*/.*é"),
                weAccept("a final dot after a single label", "//[^./]*\\.(?:[:/?#]|$)"),
                weRefuse("brackets in the fragment", "#.*[\\[\\]]"),
                weRefuse("a host that ends in a number", "[/.@]\\d+\\.?(?:[:/?#]|$)"),
                weRefuse("an empty port", ":(?:[/?#]|$)(?<!^(?:https?|ftp):/)"),
                new Difference(true, "an unlisted top-level domain", url -> !hasListedDomain(url)));
    }

    private static boolean hasListedDomain(String url) {
        String host = Url.host(url).replaceFirst("\\.$", "");
        return !host.contains(".") || DomainValidator.getInstance().isValidTld(host.replaceFirst(".*\\.", ""));
    }

    @Test
    void jsonAgreesWithJackson() {
        JsonMapper mapper = new JsonMapper();
        compare(
                JsonText::isValid,
                text -> {
                    try {
                        return !mapper.readTree(text).isMissingNode();
                    } catch (JacksonException e) {
                        return false;
                    }
                },
                List.of("{\"a\": [1, -2.5e+3, null], \"b\": {}}", "[true, false, []]", "\"a\\n\\u00e9\"", " 0.10 "),
                "{}[]\",:\\01.-+eu \n\t");
    }

    private static void compare(
            Predicate<String> ours, Predicate<String> peer, List<String> seeds, String alphabet, Difference... known) {
        Random random = new Random(1);
        Map<String, Integer> explained = new TreeMap<>();
        List<String> unexplained = new ArrayList<>();
        int[] agreed = new int[2];
        for (int i = 0; i < 20_000; i++) {
            String text = damaged(seeds.get(i % seeds.size()), alphabet, random);
            boolean verdict = ours.test(text);
            if (verdict == peer.test(text)) {
                agreed[verdict ? 1 : 0]++;
                continue;
            }
            List.of(known).stream()
                    .filter(d -> d.ours == verdict && d.sign.test(text))
                    .findFirst()
                    .ifPresentOrElse(
                            d -> explained.merge(d.reason, 1, Integer::sum),
                            () -> unexplained.add((verdict ? "accepted " : "refused ") + text));
        }
        assertThat(unexplained.stream().distinct().limit(40)).isEmpty();
        assertThat(explained).as("differences that still occur").hasSize(known.length);
        assertThat(Math.min(agreed[0], agreed[1])).isGreaterThan(1000);
    }

    private static String damaged(String seed, String alphabet, Random random) {
        StringBuilder text = new StringBuilder(seed);
        for (int edits = random.nextInt(3); edits >= 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length() + 1);
            String inserted = String.valueOf(alphabet.charAt(random.nextInt(alphabet.length())));
            int kind = random.nextInt(3);
            text.replace(at, kind == 0 ? at : at + 1, kind == 1 ? "" : inserted);
        }
        return text.toString();
    }
}
