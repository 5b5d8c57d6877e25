package dev.portcullis.spring.operations;

import dev.portcullis.UnknownFields;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** An application with a database and Actuator. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({Shop.Endpoints.class, Shop.Accounts.class})
class Shop {

    /** The tests with this annotation share one server. */
    @Retention(RetentionPolicy.RUNTIME)
    @SpringBootTest(
            classes = Shop.class,
            webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
            properties = "spring.config.location=classpath:operations/application.yml")
    @interface Running {}

    record Profile(String email) {}

    record Order(List<Long> ids) {}

    @RestController
    static class Endpoints {

        @PostMapping("/users/{id}")
        @Validate("email=required|email|unique:users,ignore:id")
        String update(@PathVariable long id, @RequestBody Map<String, Object> profile) {
            return "updated";
        }

        @PostMapping("/profiles/{userId}")
        @Validate(schema = "profile")
        String profile(@PathVariable long userId, @RequestBody Profile profile) {
            return "updated";
        }

        @PostMapping("/orders")
        @Validate(schema = "order")
        String place(@RequestBody Order order) {
            return "placed";
        }

        @GetMapping("/coupons")
        String redeem(@RequestParam @Validate("exists:coupons,code") String code) {
            return "redeemed";
        }

        @PostMapping("/stock")
        @Validate(value = "counts.*=integer", unknownFields = UnknownFields.REJECT)
        String stock(@RequestBody Map<String, Object> stock, @RequestParam @Validate("min:1") int shelf) {
            return "counted";
        }

        @PostMapping("/newsletter")
        @Validate("email=required|email")
        String subscribe(Profile profile, BindingResult errors) {
            return errors.getErrorCount() + " wrong";
        }
    }

    static class Accounts {

        @Validate("email=unique:users,ignore:id")
        public void rename(long id, String email) {}

        public void watch(@Validate(schema = "row") long id) {}

        @ValidateTypes
        public void close(List<Long> ids) {}
    }
}
