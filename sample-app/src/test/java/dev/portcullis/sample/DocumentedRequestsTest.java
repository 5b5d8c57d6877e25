package dev.portcullis.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** Sends each curl command of a page, and expects the body in the fence that follows it. */
class DocumentedRequestsTest extends RunningShop {

    private static final String SERVER = "localhost:8080";
    private static final Pattern EXCHANGE = Pattern.compile("```sh\n(curl [^`]+)```\\s+```json\n([^`]+)```");
    private static final Pattern COMMAND = Pattern.compile("^curl ", Pattern.MULTILINE);
    private static final Pattern WORD = Pattern.compile("'([^']*)'|[^\\s\\\\]+");

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/getting-started.md"})
    void eachCurlCommandGetsTheDocumentedBody(String file) throws IOException {
        String page = Files.readString(Path.of("..", file)).replace("\r\n", "\n");
        List<MatchResult> exchanges = EXCHANGE.matcher(page).results().toList();

        assertThat(exchanges)
                .isNotEmpty()
                .hasSameSizeAs(COMMAND.matcher(page).results().toList());
        for (MatchResult exchange : exchanges) {
            assertThat(curl(exchange.group(1)).json())
                    .as(exchange.group(1))
                    .isEqualTo(JsonMapper.shared().readTree(exchange.group(2)));
        }
    }

    @ParameterizedTest
    @CsvSource({"yaml, application.yml", "properties, messages.properties"})
    void theGuideQuotesTheShopsConfiguration(String fence, String file) throws IOException {
        String page = Files.readString(Path.of("../docs/getting-started.md"));
        String quoted = page.split("```" + fence + "\\R", 2)[1].split("```", 2)[0];

        assertThat(Files.readAllLines(Path.of("src/main/resources", file)))
                .containsSubsequence(quoted.lines().toList());
    }

    private Reply curl(String command) {
        Iterator<String> words = WORD.matcher(command)
                .results()
                .skip(1)
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .iterator();
        Client client = shop.with("Content-Type", "application/x-www-form-urlencoded");
        String method = null;
        String path = null;
        String body = null;
        while (words.hasNext()) {
            String word = words.next();
            switch (word) {
                case "-X" -> method = words.next();
                case "-d" -> body = words.next();
                case "-H" -> {
                    String[] header = words.next().split(": ", 2);
                    client = client.with(header[0], header[1]);
                }
                default -> {
                    assertThat(word).startsWith(SERVER + "/");
                    path = word.substring(SERVER.length());
                }
            }
        }
        return body == null
                ? client.send(method == null ? "GET" : method, path, BodyPublishers.noBody())
                : client.send(method == null ? "POST" : method, path, BodyPublishers.ofString(body));
    }
}
