package dev.portcullis.spring.tenants;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.stereotype.Service;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** Two tenants in one database. Each stack adds the bean {@code currentTenant} and the attribute {@code caller}. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({TenantApplication.Endpoints.class, TenantApplication.Accounts.class})
class TenantApplication {
    private static final String OWN_ADDRESS = "email=unique:users,where:tenant_id={tenant}";
    private static final String OWN_PROJECT = "exists:projects,id,where:tenant_id={tenant}";

    @Bean
    DataSource dataSource() {
        DataSource database = new EmbeddedDatabaseBuilder()
                .setType(EmbeddedDatabaseType.H2)
                .generateUniqueName(true)
                .build();
        new JdbcTemplate(database).execute("""
                CREATE TABLE users (id BIGINT, tenant_id BIGINT, email VARCHAR, deleted_at DATE);
                INSERT INTO users VALUES (1, 7, 'ann', NULL), (2, 8, 'bob', NULL), (3, 7, 'gone', DATE '2026-01-01');
                CREATE TABLE projects (id BIGINT, tenant_id BIGINT, state VARCHAR);
                INSERT INTO projects VALUES (70, 7, 'OPEN'), (71, 7, 'DONE'), (80, 8, 'OPEN'), (90, NULL, 'OPEN')""");
        return database;
    }

    @Bean
    Schema member() {
        return Schema.rules("email=unique:users,where:tenant_id={tenant}");
    }

    @Bean
    Schema newMember(Schema member) {
        return member.extend(Schema.rules("email=required"));
    }

    record NewUser(String email) {}

    public record Caller(long tenantId, Map<String, Object> claims) implements Principal {
        @Override
        public String getName() {
            return String.valueOf(tenantId);
        }

        static Caller of(String tenant) {
            return new Caller(Long.parseLong(tenant), Map.of("tenant", tenant));
        }
    }

    record Task(@Rules(OWN_PROJECT) Long project) {}

    record Board(Long tenant, List<Task> tasks) {}

    enum State {
        OPEN,
        DONE
    }

    static class Search {
        @JsonProperty("tenant_id")
        @Rules("default:7")
        public Long tenantId;

        public State state;
        public Long project;
    }

    record Account(
            Long tenant,
            @Rules("unique:users,where:tenant_id={tenant}") String email) {}

    public static class Member {
        private Long tenant = 7L;
        private String email;

        public Long getTenant() {
            return tenant;
        }

        public void setTenant(Long tenant) {
            this.tenant = tenant;
        }

        public String getEmail() {
            return email;
        }

        public void setEmail(String email) {
            this.email = email;
        }
    }

    static class Guest {
        public @Nullable Long tenant;
        public String email;
    }

    record Visitor(Long tenant, String email) {}

    record Query(Long tenant, Long project) {}

    @RestController
    static class Endpoints {
        // doc: tenant-in-the-path
        @PutMapping("/tenants/{tenant}/users/{id}")
        @Validate("email=required|unique:users,email,ignore:id,where:tenant_id={tenant},where:deleted_at=null")
        String change(@PathVariable long tenant, @PathVariable long id, @RequestBody NewUser user) {
            return "changed";
        }
        // end doc

        @PostMapping("/header")
        @Validate("project=" + OWN_PROJECT)
        void header(
                @RequestHeader(name = "X-Tenant", required = false) Long tenant,
                @RequestBody Map<String, Object> body) {}

        @PostMapping("/named/{tenant}")
        @Validate(schema = "newMember")
        void named(@PathVariable long tenant, @RequestBody Map<String, Object> body) {}

        @PostMapping("/board")
        @ValidateTypes
        void board(@RequestBody Board board) {}

        @PostMapping("/board/{tenant}")
        @Validate
        void boardOfTenant(@PathVariable long tenant, @RequestBody Board board) {}

        @PostMapping("/patch")
        @Validate(partial = true)
        void patch(@RequestBody Account account) {}

        @PostMapping("/patch/{tenant}")
        @Validate(partial = true)
        void patchInTenant(@PathVariable long tenant, @RequestBody Account account) {}

        @PostMapping("/member")
        @Validate(OWN_ADDRESS)
        void member(@RequestBody Member member) {}

        @GetMapping("/member")
        @Validate(OWN_ADDRESS)
        void memberForm(Member member) {}

        @PostMapping("/guest")
        @Validate(OWN_ADDRESS)
        void guest(@RequestBody Guest guest) {}

        @PostMapping("/visitor")
        @Validate(OWN_ADDRESS)
        void visitor(@RequestBody Visitor visitor) {}

        @GetMapping("/visitor")
        @Validate(OWN_ADDRESS)
        void visitorForm(Visitor visitor) {}

        @PostMapping("/principal")
        @Validate("project=exists:projects,id,where:tenant_id={principal.name}")
        void principal(Principal principal, @RequestBody Map<String, Object> body) {}

        @PostMapping("/principal/misspelled")
        @Validate("email=unique:users,where:tenant_id={principal.tenantID}")
        void misspelled(Principal principal, @RequestBody NewUser user) {}

        @PostMapping("/anyone")
        @Validate("email=unique:users,where:tenant_id={caller.tenantId}")
        void anyone(@RequestAttribute(required = false) Caller caller, @RequestBody NewUser user) {}

        @PostMapping("/search")
        @Validate("project=exists:projects,id,where:tenant_id={tenantId},where:state={state}")
        void search(@RequestBody Search search) {}

        @PostMapping("/declared")
        @Validate({"tenant=integer", "project=" + OWN_PROJECT})
        void declared(@RequestParam long project, @RequestBody Map<String, Object> body) {}

        @GetMapping("/form")
        @Validate("project=" + OWN_PROJECT)
        void form(Query query) {}

        @GetMapping("/query")
        @Validate({"tenant=trim", "state=upper", "ids=" + OWN_PROJECT + ",where:state={state}"})
        void query(@RequestParam String tenant, @RequestParam String state, @RequestParam List<Long> ids) {}

        @PostMapping("/caller")
        @Validate({
            "project=exists:projects,id,where:tenant_id={caller.tenantId}",
            "email=unique:users,where:tenant_id={caller.claims.tenant}"
        })
        void caller(@RequestAttribute Caller caller, @RequestBody Map<String, Object> body) {}

        @GetMapping("/caller")
        @Validate("project=exists:projects,id,where:tenant_id={caller.tenantId}")
        void callerAndQuery(@RequestAttribute Caller caller, @RequestParam long project) {}

        @PostMapping("/bean")
        @Validate("email=unique:users,where:tenant_id={currentTenant}")
        void bean(@RequestBody Map<String, Object> body) {}

        @PostMapping("/bean/later")
        @Validate("email=unique:users,where:tenant_id={current_tenant}")
        Mono<String> beanAndPublisher(@RequestBody NewUser user) {
            return Mono.just("added");
        }
    }

    @Service
    static class Accounts {
        @Validate("user.email=unique:users,where:tenant_id={tenant}")
        void add(Long tenant, NewUser user) {}

        void assign(@Validate(OWN_PROJECT) long project, long tenant) {}

        @Validate("email=unique:users,where:tenant_id={currentTenant}")
        Mono<String> invite(String email) {
            return Mono.just(email);
        }
    }
}
