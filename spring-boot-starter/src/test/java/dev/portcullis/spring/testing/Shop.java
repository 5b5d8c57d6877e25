package dev.portcullis.spring.testing;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.portcullis.Rules;
import dev.portcullis.UnknownFields;
import dev.portcullis.spi.Check;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpEntity;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** The application that the tests of the test support call. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({Shop.Orders.class, Shop.RuleBeans.class})
class Shop {
    static final String CONFIGURATION = "spring.config.location=classpath:testing/application.yml";

    /** How often a handler's body has run. */
    static final AtomicInteger RUNS = new AtomicInteger();

    enum Speed {
        FAST,
        SLOW
    }

    record Line(
            @Rules("required|alpha_num") String sku,
            @Rules("between:1,9") Integer count) {}

    record Order(@JsonAlias("mail") String buyerEmail, Speed speed, LocalDate due, List<Line> lines) {}

    record Note(@NotBlank String text) {}

    static class RuleBeans {
        @Bean
        Check notReserved() {
            return (value, context) -> !value.equals("admin");
        }
    }

    @RestController
    @RequestMapping("/orders")
    static class Orders {
        private String ran() {
            return "run " + RUNS.incrementAndGet();
        }

        @PostMapping
        @Validate(schema = "order")
        String place(@RequestBody Order order) {
            return ran();
        }

        @PutMapping("/{id:.+}")
        @ValidateTypes
        String replace(@PathVariable("id") @Rules("min:1") long orderId, HttpEntity<Line> line) {
            return ran();
        }

        @PatchMapping(path = "/{id}", consumes = "application/merge-patch+json")
        @Validate(value = "name=required|not_reserved", partial = true, unknownFields = UnknownFields.REJECT)
        String amend(@PathVariable String id, @RequestBody Map<String, Object> changes) {
            return ran();
        }

        @GetMapping
        @Validate(
                value = {"limit=max:50", "tags.*=alpha", "X-Tenant=size:3", "theme=in:dark,light"},
                unknownFields = UnknownFields.REJECT)
        String find(
                @RequestParam int limit,
                @RequestParam(required = false) List<String> tags,
                @RequestHeader(name = "X-Tenant", required = false) String tenant,
                @CookieValue(required = false) String theme) {
            return ran();
        }

        @GetMapping("/files/{*path}")
        @Validate("path=ends_with:.pdf")
        String file(@PathVariable String path) {
            return ran();
        }

        @GetMapping("/files/index")
        String index() {
            return ran();
        }

        @PostMapping("/form")
        @Validate
        String form(@ModelAttribute Line line) {
            return ran();
        }

        @PostMapping("/page")
        @Validate
        String page(@ModelAttribute Order order, BindingResult result) {
            return ran();
        }

        @PostMapping("/later")
        @Validate
        Mono<String> later(@RequestBody Line line) {
            return Mono.just(ran());
        }

        @PostMapping("/notes")
        String note(@RequestBody @Valid Note note) {
            return ran();
        }

        @GetMapping("/top")
        String top(@RequestParam @Max(3) int count) {
            return ran();
        }

        @GetMapping(path = "/export", params = "format=csv")
        @Validate("rows=max:5")
        String export(@RequestParam int rows) {
            return ran();
        }
    }
}
