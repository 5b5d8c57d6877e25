package dev.portcullis.spi;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;

/**
 * Answers the DNS questions of {@code email:dns} and {@code active_url}. Names are valid, in ASCII and in lower case.
 * It must be thread-safe, and it throws if it gets no answer; that reaches the caller as a fault of the application.
 */
public interface HostResolver {
    /** Returns whether the host has an IPv4 or IPv6 address. */
    boolean hasAddress(String host);

    /** Returns whether the domain has a mail exchanger, or has an address and no MX record. */
    boolean acceptsMail(String domain);

    /**
     * Returns a resolver that asks name servers. The default is {@code dns(Duration.ofSeconds(2))}.
     *
     * @param timeout how long to wait for each server's answer to each question
     * @param servers the servers to try in order, or none for those of the system
     */
    static HostResolver dns(Duration timeout, InetSocketAddress... servers) {
        return new DnsResolver(timeout, List.of(servers));
    }
}
