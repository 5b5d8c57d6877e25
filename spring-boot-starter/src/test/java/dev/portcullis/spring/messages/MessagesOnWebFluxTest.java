package dev.portcullis.spring.messages;

import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.spring.webflux.OnNetty;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@SpringBootTest(
        classes = {FormatsApplication.class, MessagesOnWebFluxTest.Varied.class, OnNetty.class},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {FormatsApplication.CONFIGURATION, OnNetty.REACTIVE})
class MessagesOnWebFluxTest {

    @RestController
    static class Varied {
        @GetMapping("/varied")
        public void varied(ServerHttpResponse response) {
            response.getHeaders().add("Vary", "Cookie, accept-language");
            throw new ViolationException(Violation.of("code", "required", Map.of()));
        }
    }

    @Nested
    class Remedies extends RemedyCases {}

    @Nested
    class Languages extends LanguageCases {}

    @Nested
    class Pointers extends PointerCases {}
}
