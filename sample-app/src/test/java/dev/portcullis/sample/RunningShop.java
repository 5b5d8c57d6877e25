package dev.portcullis.sample;

import org.junit.jupiter.api.BeforeEach;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

/** Tests that extend this share one server and its database, so each makes up names of its own. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
public abstract class RunningShop {

    protected Client shop;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        shop = Client.of(port);
    }
}
