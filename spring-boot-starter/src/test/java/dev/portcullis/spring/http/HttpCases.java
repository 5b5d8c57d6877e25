package dev.portcullis.spring.http;

import org.junit.jupiter.api.BeforeEach;
import org.springframework.boot.test.web.server.LocalServerPort;

/** Cases that hold on every web stack. Each stack's test extends each kind, against {@link SharedApplication}. */
public abstract class HttpCases {

    protected Http http;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        http = new Http(port);
    }
}
