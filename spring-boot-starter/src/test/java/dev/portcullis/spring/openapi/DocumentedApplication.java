package dev.portcullis.spring.openapi;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

/** An application with an operation for each way that an input is described. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import(DocumentedApplication.Endpoints.class)
class DocumentedApplication {
    static final String CONFIGURATION =
            "spring.config.location=classpath:openapi/application.yml,classpath:contracts/application.yml";

    record User(
            @Schema(description = "What others see.", example = "Ann")
            String displayName,

            String email,
            Integer age,
            String role,
            List<String> skus) {}

    record Payment(BigDecimal amount, String currency, String payer) {}

    enum Status {
        OPEN,
        PAID
    }

    record Booking(
            @Min(0) @Max(10) Integer guests,
            @Size(max = 20) @Pattern(regexp = "[A-Z0-9]+") String code,
            @NotNull String room,
            LocalDate day,
            Status status,
            BigDecimal price,
            String note,
            String floor,
            UUID hotel,
            int nights) {}

    record Category(@Rules("max:9") String name, List<Category> children) {}

    interface Create {}

    record Folder(
            @Rules("max:${folders.name-length:12}") @Rules(value = "required", groups = Create.class)
            String name,

            Folder link,
            List<Folder> children) {}

    record Filter(String text, Integer page, Boolean exact) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Circle.class, name = "circle"),
        @JsonSubTypes.Type(value = Group.class, name = "group")
    })
    interface Figure {}

    record Circle(@Rules("gt:0") double radius) implements Figure {}

    record Group(List<Figure> figures) implements Figure {}

    @RestController
    static class Endpoints {
        @PostMapping("/users")
        @Validate({
            "displayName=trim|required|max:40",
            "email=required|email",
            "role=in:admin,user",
            "age=required_if:role,admin|between:18,120",
            "skus.*=sku"
        })
        void create(@RequestBody User user) {}

        @PostMapping("/folders")
        @Validate(groups = Create.class)
        void folder(@RequestBody Folder folder) {}

        @PostMapping("/folders/any")
        @Validate
        void anyFolder(@RequestBody Folder folder) {}

        @PostMapping("/folders/patch")
        @Validate(groups = Create.class, patch = true)
        void patchFolder(@RequestBody Folder folder) {}

        @PostMapping("/guests")
        @Validate("displayName=max:10")
        void invite(@RequestBody User user) {}

        @PostMapping("/teams")
        @Validate({"max:5", "*.email=required", "*.role=nullable|max:9"})
        @ApiResponse(responseCode = "400", description = "No such team can be.")
        void team(@RequestBody List<User> users) {}

        @PostMapping("/bookings")
        @Validate({
            "guests=between:1,50",
            "code=required|max:8|regex:/^[A-Z]/",
            "nights=default:1",
            "day=required|default:2030-01-01",
            "status=default:OPEN",
            "price=gt:0",
            "hotel=in:6BA7B810-9DAD-11D1-80B4-00C04FD430C8",
            "note=nullable|max:3",
            "floor=nullable|in:low,high"
        })
        void book(@Valid @RequestBody Booking booking) {}

        @PostMapping("/notes")
        @Validate({"text=required|string|max:5", "kind=nullable|in:a,b", "due=date"})
        void note(@RequestBody Map<String, Object> note, @CookieValue @Validate("size:4") String session) {}

        @PostMapping("/categories")
        @ValidateTypes
        void file(@RequestBody Category category) {}

        @PostMapping("/unchecked")
        void unchecked(@RequestBody User user) {}

        @GetMapping("/users/{id}")
        int find(
                @PathVariable @Validate("uuid") String id,
                @RequestParam @Validate("required|integer|default:20|between:1,100|description:How many.") int limit,
                @RequestParam(required = false) @Validate("required|in:asc,desc") String order,
                @RequestParam(required = false) @Validate({"max:3", "*=min:1"}) List<Integer> ids,
                @RequestHeader(name = "X-Tenant", required = false) @Validate("url|required_with:ids") String tenant) {
            return limit;
        }

        @GetMapping("/search")
        @Validate({"text=required|min:2", "page=min:1"})
        void search(@ParameterObject Filter filter) {}

        @GetMapping("/browse")
        @Validate({"text=required|min:2", "page=min:1"})
        void browse(Filter filter) {}

        @PostMapping(path = "/filters", consumes = "application/x-www-form-urlencoded")
        @Validate({"text=required|min:2", "page=min:1"})
        void save(@ModelAttribute Filter filter) {}

        @PostMapping(path = "/avatars", consumes = "multipart/form-data")
        void upload(
                @RequestPart(required = false) @Validate("required|file|max:2MB") MultipartFile file,
                @RequestPart @Validate("email=required|email") User owner) {}

        @PostMapping("/payments")
        @Validate(schema = "payment")
        Payment pay(@RequestBody Payment payment) {
            return payment;
        }

        @GetMapping("/payments")
        @Validate(schema = "paging")
        int list(@RequestParam int size, @RequestParam(required = false) String contact) {
            return size;
        }

        @PostMapping("/figures")
        @ValidateTypes
        void draw(@RequestBody Figure figure) {}
    }
}
