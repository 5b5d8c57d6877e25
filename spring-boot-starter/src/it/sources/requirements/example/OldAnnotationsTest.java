package example;

import org.junit.jupiter.api.Test;

/** An application on a Boot 3 whose version of Jackson's annotations is too old for Jackson 3. */
class OldAnnotationsTest {

    @Test
    void stopsWhereAMapperIsFirstUsed() throws Exception {
        // A mapper reads this default as JSON.
        Launch.of(Application.Greeter.class, "--portcullis.schemas.user.rules.tags=default:[1]")
                .stopped("Portcullis needs Spring Boot 4", "Upgrade the application to Spring Boot 4.");
    }
}
