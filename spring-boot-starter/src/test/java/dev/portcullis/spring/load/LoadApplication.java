package dev.portcullis.spring.load;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.portcullis.Schema;
import dev.portcullis.UnknownFields;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** The application under load, on whichever server its class path has. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import(LoadApplication.Endpoints.class)
public class LoadApplication {
    static final String READY = "Listening on port ";

    record Item(String sku, Integer quantity, BigDecimal price) {}

    record Order(List<Item> items) {}

    record Values(List<Long> ids, Map<String, String> m, List<Double> reals, List<URI> links, Set<Integer> set) {}

    record Form(List<Integer> ids) {}

    static class Open {
        final Map<String, Object> all = new HashMap<>();

        @JsonAnySetter
        void put(String key, Object value) {
            all.put(key, value);
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes(@JsonSubTypes.Type(value = Group.class, name = "group"))
    interface Shape {}

    record Group(Shape inner, List<Integer> points) implements Shape {}

    @RestController
    static class Endpoints {
        @PostMapping("/order")
        @Validate({
            "items=required|list",
            "items.*.sku=required|regex:[A-Z]{3}-\\d{4}",
            "items.*.quantity=required|integer|between:1,999",
            "items.*.price=required|numeric|min:0"
        })
        int order(@RequestBody Order order) {
            return order.items().size();
        }

        @PostMapping("/order/transformed")
        @Validate({"items.*.sku=required|trim|lower", "items.*.quantity=default:1", "items.*.price=min:0"})
        int transformed(@RequestBody Order order) {
            return order.items().size();
        }

        @PostMapping("/order/surveyed")
        @Validate({"items.*.sku=required|trim|lower", "items.*.price=exclude_if:items.*.quantity,1"})
        Order surveyed(@RequestBody Order order) {
            return order;
        }

        @PostMapping("/capped")
        @Validate({"ids=required|list|max:100", "ids.*=integer|exists:products,id"})
        int capped(@RequestBody Values body) {
            return body.ids().size();
        }

        @PostMapping("/typed")
        @Validate({"ids.*=integer|exists:products,id", "m.*=string|trim|upper", "reals.*=min:0"})
        String typed(@RequestBody Values body) {
            return "read";
        }

        @PostMapping("/untyped")
        @Validate({"m.*=string|trim|upper", "different.*=distinct", "either.*=any_of:(trim|integer),(trim|alpha)"})
        int untyped(@RequestBody Map<String, Object> body) {
            return body.size();
        }

        @PostMapping("/stripped")
        @Validate(value = "a=default:1", unknownFields = UnknownFields.STRIP)
        int stripped(@RequestBody Map<String, Object> body) {
            return body.size();
        }

        @PostMapping("/tree")
        @Validate(schema = "tree")
        int tree(@RequestBody JsonNode body) {
            return body.size();
        }

        @PostMapping("/open")
        @ValidateTypes
        int open(@RequestBody Open body) {
            return body.all.size();
        }

        @PostMapping("/shape")
        @ValidateTypes
        String shape(@RequestBody Shape body) {
            return "read";
        }

        @PostMapping("/text")
        int text(@RequestBody @Validate("trim|upper") String body) {
            return body.length();
        }

        @PostMapping("/form")
        @Validate({"ids=max:100", "ids.*=integer|exists:products,id"})
        int form(@ModelAttribute Form form) {
            return form.ids().size();
        }

        @GetMapping("/heap")
        long heap() {
            ManagementFactory.getMemoryMXBean().gc();
            return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        }
    }

    @Bean
    Schema tree() {
        Map<String, ?> children = Map.of("uniqueItems", true, "items", Map.of("$ref", "#"));
        return Schema.jsonSchema(Map.of("properties", Map.of("children", children)));
    }

    /** Runs until its input ends, so that it never outlives the test that started it. */
    public static void main(String[] arguments) throws IOException {
        try (ConfigurableApplicationContext context = SpringApplication.run(LoadApplication.class, arguments)) {
            System.out.println(READY + context.getEnvironment().getProperty("local.server.port") + ".");
            System.in.transferTo(OutputStream.nullOutputStream());
        }
    }
}
