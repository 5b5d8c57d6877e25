package dev.portcullis.spring.unloading;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import dev.portcullis.Rules;
import dev.portcullis.spi.Lookups;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import dev.portcullis.spring.autoconfigure.PortcullisReactorAutoConfiguration;
import dev.portcullis.spring.autoconfigure.PortcullisWebMvcAutoConfiguration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.http.converter.autoconfigure.HttpMessageConvertersAutoConfiguration;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** Starts a context with the starter, uses it and closes it. It returns the answers that it got. */
public class Application implements Supplier<List<String>> {
    /** Enough for the fast path to take over. */
    private static final int HOT = 2100;

    public enum Size {
        SMALL,
        LARGE
    }

    public record Order(@Rules("trim|min:2") String name, Size size, LocalDate day) {}

    public record Line(int count) {}

    @RestController
    public static class Orders {
        @PostMapping("/body")
        @Validate("name=required")
        public String body(@RequestBody Order order) {
            return order.name();
        }

        @PostMapping("/form")
        @Validate("name=required")
        public String form(@ModelAttribute Order order) {
            return order.name();
        }
    }

    public static class Stock {
        @Validate({"line.count=min:1", "size=default:SMALL"})
        public String reserve(Line line, Size size) {
            return size.name();
        }

        @Validate("name=unique:orders,name")
        public Mono<String> register(String name) {
            return Mono.just(name);
        }
    }

    @Override
    public List<String> get() {
        List<String> answers = new ArrayList<>();
        new WebApplicationContextRunner()
                .withClassLoader(getClass().getClassLoader())
                .withConfiguration(AutoConfigurations.of(
                        JacksonAutoConfiguration.class,
                        HttpMessageConvertersAutoConfiguration.class,
                        WebMvcAutoConfiguration.class,
                        PortcullisAutoConfiguration.class,
                        PortcullisReactorAutoConfiguration.class,
                        PortcullisWebMvcAutoConfiguration.class))
                .withBean(Lookups.class, () -> (table, column, id) -> queries -> new BitSet())
                .withBean(Orders.class)
                .withBean(Stock.class)
                .run(context -> {
                    MockMvc mvc = MockMvcBuilders.webAppContextSetup(context).build();
                    for (String name : List.of("Ada", "A")) {
                        String json = "{\"name\": \"" + name + "\", \"size\": \"SMALL\", \"day\": \"2020-01-01\"}";
                        answers.add(status(
                                mvc,
                                post("/body")
                                        .contentType(MediaType.APPLICATION_JSON)
                                        .content(json)));
                        answers.add(
                                status(mvc, post("/form").param("name", name).param("size", "LARGE")));
                    }
                    Stock stock = context.getBean(Stock.class);
                    for (int i = 0; i < HOT; i++) {
                        stock.reserve(new Line(1), Size.LARGE);
                    }
                    answers.add(stock.reserve(new Line(1), null));
                    answers.add(stock.register("Ada").block());
                });
        return answers;
    }

    private static String status(MockMvc mvc, RequestBuilder request) throws Exception {
        return Integer.toString(mvc.perform(request).andReturn().getResponse().getStatus());
    }
}
