package example;

import dev.portcullis.ViolationException;
import dev.portcullis.spring.Validate;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Starts with the bean that its first argument names, prints the answer to an invalid call, and ends. */
final class Application {

    private Application() {}

    @EnableAutoConfiguration
    static class Defaults {}

    static class Greeter {
        public String greet(@Validate("alpha") String name) {
            return name;
        }
    }

    @RestController
    static class Pages {
        @GetMapping("/pages")
        int page(@RequestParam @Validate("min:1") int page) {
            return page;
        }
    }

    record User(String name) {}

    @RestController
    static class Users {
        @PostMapping("/users")
        @Validate("name=required")
        void add(@RequestBody User user) {}
    }

    public static void main(String[] args) throws Exception {
        Class<?> bean = Class.forName(args[0]);
        try (var context = SpringApplication.run(new Class<?>[] {Defaults.class, bean}, args)) {
            if (bean == Greeter.class) {
                System.out.println("Answer: " + greeting(context.getBean(Greeter.class)));
            } else if (bean == Pages.class) {
                System.out.println("Answer: " + page(context.getEnvironment().getProperty("local.server.port")));
            }
        }
    }

    private static String greeting(Greeter greeter) {
        try {
            return greeter.greet("4");
        } catch (ViolationException invalid) {
            return "invalid, " + invalid.violations().get(0).code();
        }
    }

    private static String page(String port) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/pages?page=0"))
                .version(HttpClient.Version.HTTP_1_1)
                .build();
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
