package example;

import org.junit.jupiter.api.Test;

/** An application on Boot 4 that has both Jacksons, and reads and writes JSON with Jackson 2. */
class Jackson2ConvertersTest {
    private static final String MVC = "--spring.http.converters.preferred-json-mapper=jackson2";
    private static final String WEBFLUX = "--spring.http.codecs.preferred-json-mapper=jackson2";

    @Test
    void stopsAtABodyWithRules() throws Exception {
        Launch.of(Application.Users.class, MVC, WEBFLUX)
                .stopped("Jackson 3", "spring-boot-starter-jackson")
                .withoutAStackTrace();
    }

    @Test
    void answersAnInvalidParameterWithTheDocumentedNames() throws Exception {
        Launch.of(Application.Pages.class, MVC, WEBFLUX, "--spring.jackson2.property-naming-strategy=UPPER_CAMEL_CASE")
                .started()
                .printed("{\"type\":\"/problems/validation\"", "\"instance\":\"/pages\",\"errors\":[{\"in\":\"query\"");
    }
}
