package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.format.Email;
import dev.portcullis.internal.format.Hostname;
import dev.portcullis.internal.format.IpAddress;
import dev.portcullis.internal.format.Uri;
import dev.portcullis.internal.format.Url;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Judge.InBatch.Question;
import dev.portcullis.internal.tree.Scope;
import dev.portcullis.spi.Step;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Addresses of mailboxes, hosts and resources. Only {@code email:dns} and {@code active_url} reach the network. */
final class AddressRules {
    private static final Map<String, Predicate<String>> EMAIL_STYLES = Map.of(
            "strict", Email::isStrict,
            "spoof", text -> Email.isValid(text) && Email.isSingleScript(text),
            "filter", text -> Email.passesFilter(text, false),
            "filter_unicode", text -> Email.passesFilter(text, true));

    private AddressRules() {}

    static void addTo(Catalogue rules) {
        rules.add("email", AddressRules::email);
        rules.add("url", AddressRules::url);
        rules.add(
                "active_url",
                site -> resolved(
                        site.none(),
                        TextRules.text(site, Url::isValid).exportsLoosely(format("iri")),
                        Url::host,
                        site.settings().hostResolver()::hasAddress));
        rules.add("uri", site -> TextRules.text(site.none(), Uri::isValid).exports(format("uri")));
        rules.add(
                "hostname",
                site -> TextRules.text(site.none(), Hostname::isValid).exports(format("hostname")));
        rules.add("ipv4", site -> v4(site.none()));
        rules.add("ipv6", site -> v6(site.none()));
        rules.add("ip", AddressRules::ip);
    }

    private static Map<String, Object> format(String name) {
        return Keywords.of("type", "string", "format", name);
    }

    private static Step email(Site site) {
        Set<String> options = site.options("rfc", "strict", "dns", "spoof", "filter", "filter_unicode");
        Optional<Predicate<String>> narrower = options.stream()
                .filter(EMAIL_STYLES::containsKey)
                .map(EMAIL_STYLES::get)
                .reduce(Predicate::and);
        Constraint email = narrower.isEmpty()
                ? TextRules.text(site, Email::isValid).exports(format("email"))
                : TextRules.text(site, narrower.get())
                        .exportsLoosely(format("email"))
                        .rewording(value -> isText(value, Email::isValid), plain -> plain.as("plain"));
        if (options.contains("spoof")) {
            email = email.rewording(
                    value -> isText(value, text -> Email.isValid(text) && !Email.isSingleScript(text)),
                    mixed -> mixed.as("scripts"));
        }
        return options.contains("dns")
                ? resolved(site, email, Email::domain, site.settings().hostResolver()::acceptsMail)
                : email;
    }

    private static boolean isText(@Nullable Object value, Predicate<String> test) {
        String text = Values.text(value);
        return text != null && test.test(text);
    }

    private static Constraint url(Site site) {
        if (site.all().isEmpty()) {
            return TextRules.text(site, Url::isValid).exportsLoosely(format("iri"));
        }
        List<String> schemes = site.all();
        for (String scheme : schemes) {
            if (!Url.isScheme(scheme)) {
                throw site.mistake("has \"" + scheme + "\" for a scheme", "Write only its name, as in url:http,https.");
            }
        }
        return TextRules.text(site, text -> Url.isValid(text, schemes), Url::isValid)
                .with("values", schemes)
                .as("schemes")
                .exportsLoosely(format("iri"));
    }

    private static Constraint ip(Site site) {
        Set<String> versions = site.options("v4", "v6");
        if (versions.size() == 1) {
            return versions.contains("v4") ? v4(site) : v6(site);
        }
        List<?> either = List.of(Keywords.of("format", "ipv4"), Keywords.of("format", "ipv6"));
        return TextRules.text(site, IpAddress::isValid).exports(Keywords.of("type", "string", "anyOf", either));
    }

    private static Constraint v4(Site site) {
        return TextRules.text(site, IpAddress::isV4)
                .saying(Complaint.of(site.name()).keyed("ipv4"))
                .exports(format("ipv4"));
    }

    private static Constraint v6(Site site) {
        return TextRules.text(site, IpAddress::isV6)
                .saying(Complaint.of(site.name()).keyed("ipv6"))
                .exports(format("ipv6"));
    }

    /** The form of the address is checked with the other rules, and its host with the look-ups. */
    private static Edit resolved(Site site, Constraint form, UnaryOperator<String> host, Predicate<String> known) {
        Constraint dns =
                Constraint.lookup(site.name(), new Resolution(host, known)).as("dns");
        return site.together(List.of(form, dns));
    }

    /** Asks about the host in an address. */
    private record Resolution(UnaryOperator<String> host, Predicate<String> known) implements Judge.InBatch {
        @Override
        public List<Question> questions(Object value, Scope scope) {
            String name = host.apply(Containers.name(value));
            if (name.startsWith("[") || IpAddress.isV4(name)) {
                // An IP address is no name, so no server could know it.
                return List.of(Question.FAILS);
            }
            String relative = name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
            String ascii = Hostname.toAscii(relative).toLowerCase(Locale.ROOT);
            return List.of(ascii.isEmpty() ? Question.FAILS : new Question(ascii, ascii));
        }

        @Override
        public BitSet failures(List<Question> questions) {
            BitSet failures = new BitSet();
            for (int i = 0; i < questions.size(); i++) {
                failures.set(i, !known.test(questions.get(i).key()));
            }
            return failures;
        }

        @Override
        public boolean asksNameServer() {
            return true;
        }
    }
}
