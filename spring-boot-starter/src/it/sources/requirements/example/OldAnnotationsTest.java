package example;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An application on a Boot 3 whose version of Jackson's annotations is too old for Jackson 3. */
class OldAnnotationsTest {

    @Test
    void stopsWhereJackson3IsFirstUsed(@TempDir Path directory) throws Exception {
        Path schema = Files.writeString(directory.resolve("user.json"), "{}");

        Launch.of(Application.Greeter.class, "--portcullis.schemas.user.json-schema=" + schema.toUri())
                .stopped("Portcullis needs Spring Boot 4", "Upgrade the application to Spring Boot 4.");
    }
}
