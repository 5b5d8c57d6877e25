package dev.portcullis.spring.operations;

import static dev.portcullis.spring.operations.Runners.LOOKUPS;
import static dev.portcullis.spring.operations.Runners.passes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.portcullis.spi.HostResolver;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;

class DnsSettingsTest {

    private static DatagramSocket server() throws IOException {
        return new DatagramSocket(0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
    }

    private static String address(DatagramSocket server) {
        return "127.0.0.1:" + server.getLocalPort();
    }

    /** Answers one question with "no such name", and returns the question. */
    private static String deny(DatagramSocket server) throws IOException {
        DatagramPacket message = new DatagramPacket(new byte[512], 512);
        server.receive(message);
        message.getData()[2] = (byte) 0x85;
        message.getData()[3] = (byte) 0x83;
        server.send(message);
        return new String(message.getData(), 0, message.getLength(), StandardCharsets.ISO_8859_1);
    }

    @Test
    void theConfiguredServersAreAskedInOrder() throws Exception {
        try (DatagramSocket silent = server();
                DatagramSocket answering = server()) {
            // One question for each kind of address.
            FutureTask<String> questions = new FutureTask<>(() -> deny(answering) + deny(answering));
            new Thread(questions).start();

            LOOKUPS.withPropertyValues(
                            "portcullis.dns.timeout=1s",
                            "portcullis.dns.servers=" + address(silent) + "," + address(answering))
                    .run(context -> assertThat(passes(context, "active_url", "https://nowhere.example"))
                            .isFalse());

            assertThat(questions.get(1, TimeUnit.MINUTES)).contains("nowhere");
            silent.setSoTimeout(1000);
            assertThat(deny(silent)).contains("nowhere");
        }
    }

    @Test
    void silencePastTheTimeoutIsAFaultAndNoVerdict() throws IOException {
        try (DatagramSocket silent = server()) {
            LOOKUPS.withPropertyValues("portcullis.dns.timeout=120ms", "portcullis.dns.servers=" + address(silent))
                    .run(context -> assertThatIllegalStateException()
                            .isThrownBy(() -> passes(context, "email:dns", "ann@mail.example"))
                            .withMessageContaining("120 ms"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"timeout=0s", "timeout=2h", "servers=127.0.0.1:x", "servers=127.0.0.1:70000", "servers=::1"})
    void aWrongSettingStopsStartupAndIsNamed(String setting) {
        LOOKUPS.withPropertyValues("portcullis.dns." + setting)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasStackTraceContaining("portcullis.dns." + setting.split("=", -1)[0]));
    }

    static class KnownHosts {

        // doc: own-host-resolver
        @Bean
        HostResolver knownHosts() {
            Set<String> known = Set.of("shop.example");
            return new HostResolver() {
                @Override
                public boolean hasAddress(String host) {
                    return known.contains(host);
                }

                @Override
                public boolean acceptsMail(String domain) {
                    return known.contains(domain);
                }
            };
        }
        // end doc
    }

    @Test
    void theApplicationsOwnResolverTakesThePlaceOfNameServers() throws IOException {
        try (DatagramSocket silent = server()) {
            LOOKUPS.withPropertyValues("portcullis.dns.servers=" + address(silent))
                    .withUserConfiguration(KnownHosts.class)
                    .run(context -> {
                        assertThat(passes(context, "email:dns", "ann@Shop.example"))
                                .isTrue();
                        assertThat(passes(context, "active_url", "https://other.example"))
                                .isFalse();
                    });
        }
    }
}
