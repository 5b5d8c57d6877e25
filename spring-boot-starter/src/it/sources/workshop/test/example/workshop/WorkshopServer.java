package example.workshop;

import static org.assertj.core.api.Assertions.assertThat;

import example.dropin.Client;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.validation.BindingResult;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** Runs the application, and shows the tests the errors that each view was given. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
@Import(WorkshopServer.LastModel.class)
abstract class WorkshopServer {
    private static final Pattern SHOWN_ERROR = Pattern.compile("<p class=\"error\">(.*?)</p>");

    Client client;

    @Autowired
    private LastModel lastModel;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        client = new Client(port);
    }

    /** Submits a form that the application is expected to show again. */
    RefusedForm submitInvalid(String path, String objectName, String fields) {
        HttpResponse<String> response = client.form(path, fields);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return new RefusedForm(
                (BindingResult) lastModel.model.get(BindingResult.MODEL_KEY_PREFIX + objectName), response.body());
    }

    /** Submits a form that the application is expected to accept, and returns where it redirects to. */
    URI submitValid(String path, String fields) {
        HttpResponse<String> response = client.form(path, fields);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(302);
        return URI.create(response.headers().firstValue("Location").orElseThrow());
    }

    record RefusedForm(BindingResult result, String page) {
        /** Each as its field, its rejected value in brackets, and all its codes. */
        List<String> fieldErrors() {
            return result.getFieldErrors().stream()
                    .map(error -> error.getField() + " [" + error.getRejectedValue() + "] "
                            + String.join(" ", error.getCodes()))
                    .toList();
        }

        List<String> shownErrors() {
            return SHOWN_ERROR
                    .matcher(page)
                    .results()
                    .map(match -> match.group(1))
                    .toList();
        }
    }

    @TestConfiguration
    static class LastModel implements HandlerInterceptor {
        private volatile Map<String, Object> model = Map.of();

        @Bean
        MappedInterceptor modelRecorder() {
            return new MappedInterceptor(null, this);
        }

        @Override
        public void postHandle(
                HttpServletRequest request, HttpServletResponse response, Object handler, ModelAndView view) {
            model = view == null ? Map.of() : new HashMap<>(view.getModel());
        }
    }
}
