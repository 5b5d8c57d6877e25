package example.shop;

import org.openapitools.jackson.nullable.JsonNullableJackson3Module;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import tools.jackson.databind.JacksonModule;

@SpringBootApplication
public class ShopApplication {
    @Bean
    JacksonModule jsonNullable() {
        return new JsonNullableJackson3Module();
    }
}
