package dev.portcullis.sample;

import io.swagger.v3.oas.annotations.OpenAPIDefinition;
import io.swagger.v3.oas.annotations.info.Info;
import java.time.Clock;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** Starts the shop. The starter on the classpath is all the set-up that validation needs. */
@SpringBootApplication
@OpenAPIDefinition(info = @Info(title = "Portcullis sample shop", version = "1"))
public class ShopApplication {
    /** Starts the server on loopback. */
    public static void main(String[] args) {
        SpringApplication.run(ShopApplication.class, args);
    }

    /** Portcullis reads {@code today} from this clock too. */
    @Bean
    Clock clock() {
        return Clock.systemUTC();
    }
}
