package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.spi.HostResolver;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DnsRulesTest {
    private NameServer server;

    @BeforeEach
    void start() throws IOException {
        server = new NameServer();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private Validator compile(String rules, Duration timeout) {
        return Portcullis.builder()
                .hostResolver(HostResolver.dns(timeout, server.address()))
                .build()
                .compile(Schema.rules(rules));
    }

    private Validator compile(String rules) {
        return compile(rules, Duration.ofSeconds(20));
    }

    @ParameterizedTest
    @CsvSource({
        "mail.example, true, false",
        "WEB.example, true, true",
        "six.example, true, true",
        "nomail.example, false, true",
        "bücher.example, true, true",
        "unknown.example, false, false"
    })
    void mailNeedsAnExchangerOrAnAddressAndAUrlNeedsAnAddress(String host, boolean mail, boolean web) {
        assertThat(compile("email:dns").isValid("ann@" + host)).isEqualTo(mail);
        assertThat(compile("active_url").isValid("https://ann@" + host + ":8443/a?b#c"))
                .isEqualTo(web);
    }

    @Test
    void eachDomainIsAskedAboutOnce() {
        assertThat(compile("*=email:dns").isValid(List.of("a@mail.example", "b@MAIL.example")))
                .isTrue();
        assertThat(server.asked).containsExactly("mail.example");
    }

    @Test
    void nothingIsAskedWithoutTheOptionOrAboutAValueThatFailed() {
        assertThat(compile("email").isValid("a@unknown.example")).isTrue();
        assertThat(compile("email:dns|max:5").isValid("a@mail.example")).isFalse();
        assertThat(compile("email:dns").isValid("a b@mail.example")).isFalse();
        assertThat(server.asked).isEmpty();
    }

    @Test
    void askingStopsWhenTheResultIsFull() {
        List<String> addresses = IntStream.range(0, 1000)
                .mapToObj(i -> "a@host" + i + ".example")
                .toList();
        AtomicInteger questions = new AtomicInteger();
        HostResolver nobody = new HostResolver() {
            @Override
            public boolean hasAddress(String host) {
                return false;
            }

            @Override
            public boolean acceptsMail(String domain) {
                return questions.incrementAndGet() < 0;
            }
        };
        Result result = Portcullis.builder()
                .hostResolver(nobody)
                .build()
                .compile(Schema.rules("*=email:dns"))
                .validate(addresses);
        assertThat(result.truncated()).isTrue();
        assertThat(questions).hasValue(101);
    }

    @Test
    void aServerThatStaysSilentIsAFaultThatDoesNotRepeatTheValue() {
        assertThatThrownBy(() -> compile("email:dns", Duration.ofMillis(100)).isValid("a@silent.example"))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("100 ms")
                .hasMessageNotContaining("silent")
                .hasNoCause();
    }
}
