package dev.portcullis.spring.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.Reply;

/**
 * Cases that compare a handler under {@code /validated} with its twin under {@code /plain}, which lacks only
 * {@code @Validate}. Each asks the plain one first, so that what it expects is what Spring and Jackson really do.
 */
abstract class ParityCases extends HttpCases {

    Reply plain(String path, String body) {
        return http.post("/plain" + path, body);
    }

    Reply validated(String path, String body) {
        return http.post("/validated" + path, body);
    }

    /** Both accept the body and give the same answer, which contains the text. Apostrophes stand for quotes. */
    void bothBind(String path, String body, String text) {
        String expected = plainBinds(path, body, text);

        assertThat(validated(path, body).ok()).isEqualTo(expected);
    }

    /** The plain handler binds a value that breaks a rule, and the validated one reports it. */
    void onlyPlainBinds(String path, String body, String text, String... errors) {
        plainBinds(path, body, text);

        validated(path, body).hasErrors(errors);
    }

    void bothRefuse(String path, String body, String... errors) {
        assertThat(plain(path, body).status()).as("the plain handler").isEqualTo(400);

        validated(path, body).hasErrors(errors);
    }

    String plainBinds(String path, String body, String text) {
        String answer = plain(path, body).ok();
        assertThat(answer).as("the plain handler").contains(text.replace('\'', '"'));
        return answer;
    }
}
