package dev.portcullis.spring.messages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.Reply;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a problem's language is chosen, and what its headers say of that. */
abstract class LanguageCases extends HttpCases {

    private static final String INVALID = "/query?count=x";

    @Test
    void aProblemVariesByLanguage() {
        assertThat(vary(http.get(INVALID))).containsOnlyOnce("Accept-Language");
        assertThat(vary(http.post("/body", "'" + "a".repeat(1_100_000) + "'").hasErrors(413, "body limit")))
                .containsOnlyOnce("Accept-Language");
        assertThat(vary(http.get("/query"))).doesNotContain("Accept-Language");
    }

    @Test
    void keepsWhatCorsVariesBy() {
        Reply reply = http.with("Origin", "https://shop.example").post("/lists", "{'a':['x']}");

        assertThat(vary(reply.hasErrors("body a.0 integer")))
                .containsOnlyOnce("Origin", "Access-Control-Request-Method", "Accept-Language");
    }

    @Test
    void doesNotRepeatWhatTheApplicationVariesBy() {
        assertThat(vary(http.get("/varied").hasErrors("argument code required")))
                .containsExactly("Cookie", "accept-language");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', emptyValue = "", textBlock = """
            fi          | de         | de
            fr;q=0.2    | de;q=0.9   | de
            fr          | de         | fr
            ;;q=x,zz-@  | de         | de
            de          | ;;q=x,zz-@ | de
            ''          | de         | de
            de;q=0      | fi         | en
            """)
    void readsAllLinesOfTheHeaderAsOneList(String first, String second, String language) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + http.port() + INVALID))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Accept-Language", first)
                .header("Accept-Language", second)
                .build();

        Reply reply = new Reply(HttpClient.newHttpClient().send(request, BodyHandlers.ofString()));

        assertThat(reply.hasErrors("query count integer").header("Content-Language"))
                .isEqualTo(language);
    }

    @Test
    void findsAGoodRangeAfterManyMalformedOnes() {
        Reply reply = http.with("Accept-Language", "@,".repeat(40) + "de").get(INVALID);

        assertThat(reply.header("Content-Language")).isEqualTo("de");
    }

    /** The application has a label in messages_zh.properties, and another in messages_zh_HK.properties. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            zh-TW,          zh-Hant, 驗證失敗, 数量
            zh-MO,          zh-Hant, 驗證失敗, 数量
            zh-Hant,        zh-Hant, 驗證失敗, 数量
            zh-Hant-CN,     zh-Hant, 驗證失敗, 数量
            zh-cmn-Hant-TW, zh-Hant, 驗證失敗, 数量
            zh-HK,          zh-HK,   驗證失敗, 數目
            zh-Hant-HK,     zh-HK,   驗證失敗, 數目
            zh,             zh,      验证失败, 数量
            zh-CN,          zh,      验证失败, 数量
            zh-SG,          zh,      验证失败, 数量
            zh-Hans-TW,     zh,      验证失败, 数量
            """)
    void choosesChineseByScriptAndElseByRegion(String accepted, String language, String title, String label) {
        Reply reply = http.with("Accept-Language", accepted).get(INVALID);

        assertThat(reply.header("Content-Language")).isEqualTo(language);
        assertThat(reply.json().path("title").asString()).isEqualTo(title);
        assertThat(reply.details().get(0)).contains(label);
    }

    private static List<String> vary(Reply reply) {
        return reply.response().headers().allValues("Vary").stream()
                .flatMap(line -> Stream.of(line.split(",\\s*")))
                .toList();
    }
}
