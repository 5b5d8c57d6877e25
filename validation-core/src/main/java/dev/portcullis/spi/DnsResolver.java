package dev.portcullis.spi;

import static java.util.stream.Collectors.joining;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.Hashtable;
import java.util.List;
import javax.naming.InvalidNameException;
import javax.naming.NameNotFoundException;
import javax.naming.NamingException;
import javax.naming.directory.Attribute;
import javax.naming.directory.DirContext;
import javax.naming.directory.InitialDirContext;

/** Asks name servers through the JDK's DNS client, which unlike InetAddress has MX records and a time-out. */
record DnsResolver(Duration timeout, List<InetSocketAddress> servers) implements HostResolver {
    DnsResolver {
        if (timeout.toMillis() < 1 || timeout.toMillis() > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("A DNS time-out must be between 1 millisecond and 24 days.");
        }
    }

    @Override
    public boolean hasAddress(String host) {
        return !records(host, "A").isEmpty() || !records(host, "AAAA").isEmpty();
    }

    @Override
    public boolean acceptsMail(String domain) {
        List<?> exchangers = records(domain, "MX");
        // An exchanger named "." declares that the domain takes no mail (RFC 7505).
        return exchangers.isEmpty()
                ? hasAddress(domain)
                : exchangers.stream()
                        .anyMatch(exchanger -> !exchanger.toString().endsWith(" ."));
    }

    @SuppressWarnings("BanJNDI") // Only attributes are read, of a name that cannot be a URL.
    private List<?> records(String name, String type) {
        if (name.isEmpty() || name.indexOf(':') >= 0 || name.indexOf('/') >= 0) {
            return List.of();
        }
        try {
            DirContext dns = new InitialDirContext(settings());
            try {
                Attribute found = dns.getAttributes(name, new String[] {type}).get(type);
                return found == null ? List.of() : Collections.list(found.getAll());
            } finally {
                dns.close();
            }
        } catch (NameNotFoundException | InvalidNameException e) {
            return List.of();
        } catch (NamingException e) {
            // The cause is left out because its message repeats the client's value.
            throw new IllegalStateException("No name server answered within " + timeout.toMillis() + " ms ("
                    + e.getClass().getSimpleName() + ").");
        }
    }

    @SuppressWarnings("JdkObsolete") // JNDI takes only a Hashtable.
    private Hashtable<String, String> settings() {
        Hashtable<String, String> settings = new Hashtable<>();
        settings.put(DirContext.INITIAL_CONTEXT_FACTORY, "com.sun.jndi.dns.DnsContextFactory");
        settings.put(
                DirContext.PROVIDER_URL,
                servers.isEmpty()
                        ? "dns:"
                        : servers.stream().map(DnsResolver::url).collect(joining(" ")));
        settings.put("com.sun.jndi.dns.timeout.initial", Long.toString(timeout.toMillis()));
        settings.put("com.sun.jndi.dns.timeout.retries", "1");
        return settings;
    }

    private static String url(InetSocketAddress server) {
        String host = server.getHostString();
        return "dns://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.getPort();
    }
}
