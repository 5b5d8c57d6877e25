package dev.portcullis.spring.messages;

import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@SpringBootTest(
        classes = {FormatsApplication.class, MessagesOnMvcTest.Varied.class},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {FormatsApplication.CONFIGURATION, "spring.main.web-application-type=servlet"})
class MessagesOnMvcTest {

    @RestController
    static class Varied {
        @GetMapping("/varied")
        public void varied(HttpServletResponse response) {
            response.addHeader("Vary", "Cookie, accept-language");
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
