package dev.portcullis.structured;

import static dev.portcullis.structured.Written.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What docs/laravel.md says of single rules. */
class LaravelPageTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            email; ''; a:email
            max:5; 10; a:max
            lt:5; 'abc'; valid
            lt:5; '10'; valid
            lt:5; 'abcde'; a:lt
            integer; true; a:integer
            integer; '007'; {a: 7}
            list; {}; a:list
            map; []; a:map
            boolean; 'true'; {a: true}
            after:from; '2024-01-01'; valid
            in:a,b; ['a']; valid
            in:a,b; []; valid
            in:a,b; ['a', 'c']; a:in
            url; 'ftps://example.com'; valid
            url; 'bitcoin://example.com'; a:url
            url; 'data://example.com'; a:url
            url; 'ms-word://example.com'; a:url
            url:https,myapp; 'myapp://example.com'; valid
            uri; 'bitcoin:abc'; valid
            uri; 'ms-word://example.com'; valid
            Required|RequiredIf:a,1; ''; a:required
            """)
    void aRuleOnThePageHasItsOutcome(String rules, String value, String outcome) throws IOException {
        String page = Files.readString(Path.of("..", "docs", "laravel.md")).replace("\\|", "|");

        assertThat(page).contains("`" + rules + "`");
        assertOutcome(Schema.rules("a=" + rules).compile(), "{a: " + value + "}", outcome);
    }
}
