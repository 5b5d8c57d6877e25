package dev.portcullis.spring.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.http.Reply;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(
        classes = BudgetCases.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            BudgetCases.MEMORY,
            BudgetCases.WAIT,
            BudgetCases.CODECS,
            "spring.main.web-application-type=servlet"
        })
class BudgetOnMvcTest extends BudgetCases {
    @Test
    void aBodyThatIsSentAsAFormNeedsRoomWhetherOrNotTheServerParsesIt() throws InterruptedException {
        String text = "a=" + "x".repeat(1_999_998);
        CompletableFuture<Reply> held = holdTheBudget();
        assertThat(http.form("/text", text).status()).isEqualTo(503);
        assertThat(http.form("/text?page=1", text).status()).isEqualTo(503);
        letGo(held);
        assertThat(http.form("/text", text).ok()).isEqualTo("2000000");
        assertThat(http.form("/text?page=1", text).ok()).isEqualTo("2000000");
    }

    @Test
    void aMapOfMoreFieldsThanFitIsRefused() {
        assertThat(http.form("/fields?page=1", "a=1&".repeat(10_000) + "b=2").ok())
                .isEqualTo("2");
        http.form("/fields?page=1", "a=1&".repeat(200_000)).hasErrors("body limit");
    }
}
