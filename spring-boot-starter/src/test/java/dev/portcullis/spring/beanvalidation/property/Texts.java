package dev.portcullis.spring.beanvalidation.property;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Edge cases of text. Addresses, URLs and UUIDs are also made by damaging good ones. */
final class Texts {
    static final List<String> PLAIN = List.of(
            "",
            " ",
            "\t\n",
            "\u00a0",
            "\u2003",
            "\u3000",
            "\u200b",
            "\u0085",
            "\u2028",
            "\ufeff",
            "\0",
            "\u001f",
            "a",
            "ab",
            "abc",
            "abcd",
            "abcdef",
            "ABC",
            "aB",
            " a ",
            "abc\n",
            "a\nb",
            "a\r\nb",
            "é",
            "É",
            "e\u0301",
            "😀",
            "😀😀",
            "a😀",
            "\ud83d",
            "{min}",
            "${1+1}",
            "null",
            "a".repeat(300));

    static final List<String> NUMERIC = List.of(
            "0",
            "-0",
            "0.0",
            "0.00",
            "1",
            "+1",
            "-1",
            "2",
            "5",
            "5.0",
            "5.00000000000000000001",
            "4.99",
            "10",
            "007",
            "100",
            "1.10",
            "12.345",
            ".5",
            "5.",
            "-.5",
            "1e1",
            "1E-2",
            "1e400",
            "-1e400",
            "1e-400",
            "1e",
            " 1",
            "1 ",
            "1,5",
            "1_0",
            "0x10",
            "1d",
            "1L",
            "NaN",
            "Infinity",
            "-Infinity",
            "٣",
            "５",
            "-",
            "9223372036854775807",
            "9223372036854775808",
            "-9223372036854775809");

    private static final List<String> EMAILS = List.of(
            "ada@example.com",
            "a@b",
            "first.last+tag@mail.example.org",
            "\"a b\"@example.com",
            "\"a\\\"b\".c@example.com",
            "\"a@b\"@example.com",
            "a@[127.0.0.1]",
            "a@[999.0.0.1]",
            "a@[IPv6:2001:db8::1]",
            "a@[IPv6:::ffff:192.0.2.1]",
            "a@[IPv6:1:2:3:4:5:6:7:8]",
            "a@[ipv6:fe80::1%eth0]",
            "a@192.0.2.1",
            "jörg@bücher.example",
            "用户@例子。example",
            "!#$%&'*+/=?^_`{|}~-@example.com",
            "a@xn--bcher-kva.example",
            "a@ex_am-ple.com",
            "ADA@EXAMPLE.COM",
            "a@example.com.",
            "a".repeat(64) + "@example.com",
            "a".repeat(65) + "@example.com",
            "a@" + "b".repeat(63) + ".com",
            "a@" + "b".repeat(64) + ".com",
            "a@" + "ü".repeat(57) + ".com",
            "a@" + ("b".repeat(62) + ".").repeat(4) + "com",
            "a@" + ("b".repeat(62) + ".").repeat(4) + "info");

    private static final List<String> URLS = List.of(
            "http://example.com",
            "https://example.com/",
            "https://example.com:8443/a/b?c=d&e#f",
            "HTTP://EXAMPLE.COM",
            "http://example.com:80",
            "ftp://user:word@example.org/file.txt",
            "file:///a/b",
            "file:a",
            "mailto:a@example.com",
            "jar:file:/a.jar!/b",
            "http://[2001:db8::1]:8443/",
            "http://192.0.2.1",
            "http://bücher.example/ü",
            "http:",
            "http://",
            "http:/a",
            "http://example.com:99999",
            "http://example.com:-1",
            "http://example.com/a b",
            " http://example.com ",
            "url:http://example.com",
            "http://example.com/%zz",
            "ws://example.com",
            "urn:a:b",
            "//example.com",
            "example.com");

    private static final List<String> UUIDS = List.of(
            "123e4567-e89b-42d3-a456-426614174000",
            "123E4567-E89B-42D3-A456-426614174000",
            "123e4567-E89B-12d3-8456-426614174000",
            "00000000-0000-0000-0000-000000000000",
            "ffffffff-ffff-ffff-ffff-ffffffffffff",
            "017f22e2-79b0-7cc3-98c4-dc0c0c07398f",
            "12345678-1234-5234-1234-123456789012",
            "12345678-1234-3234-c234-123456789012",
            "12345678-1234-2234-e234-123456789012",
            "12345678-1234-0234-b234-123456789012",
            "12345678-1234-6234-d234-123456789012",
            "123e4567e89b42d3a456426614174000",
            "1-1-1-1-1");

    private static final List<String> DAMAGE = List.of(
            ".", "..", "@", "-", "--", "_", "\"", "\\", " ", "\t", "\n", "[", "]", "(", ")", "<", ",", ";", ":", "/",
            "?", "#", "%", "+", "0", "1", "4", "7", "8", "9", "a", "c", "f", "g", "A", "F", "é", "ß", "İ", "。", "٣",
            "Ａ", "😀", "\u00ad", "\u00a0", "\u05d0", "\0", "\u007f", "\u0080");

    private Texts() {}

    static List<String> emails(Dice dice, int mutations) {
        return withMutations(EMAILS, dice, mutations);
    }

    static List<String> urls(Dice dice, int mutations) {
        return withMutations(URLS, dice, mutations);
    }

    static List<String> uuids(Dice dice, int mutations) {
        return withMutations(UUIDS, dice, mutations);
    }

    /** Some of every kind. */
    static List<String> mixed() {
        return Stream.of(PLAIN, NUMERIC, EMAILS.subList(0, 4), URLS.subList(0, 4), UUIDS.subList(0, 4))
                .flatMap(List::stream)
                .toList();
    }

    private static List<String> withMutations(List<String> originals, Dice dice, int mutations) {
        List<String> texts = new ArrayList<>(originals);
        for (int i = 0; i < mutations; i++) {
            StringBuilder text = new StringBuilder(dice.pick(originals));
            for (int edits = dice.percent(70) ? 1 : 3; edits > 0; edits--) {
                int start = dice.between(0, text.length());
                int end = Math.min(text.length(), start + dice.between(0, 1));
                text.replace(start, end, dice.percent(20) ? "" : dice.pick(DAMAGE));
            }
            texts.add(text.toString());
        }
        return texts;
    }
}
