package dev.portcullis.spring.databases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.Http;
import io.r2dbc.spi.ConnectionFactories;
import io.r2dbc.spi.ConnectionFactory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.r2dbc.connection.lookup.AbstractRoutingConnectionFactory;
import org.springframework.r2dbc.core.DatabaseClient;
import org.springframework.transaction.reactive.TransactionalOperator;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Look-ups through R2DBC on Netty, with a database for each tenant. */
@SpringBootTest(
        classes = ReactiveRequestsTest.Tenants.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"spring.main.web-application-type=reactive", "test.modules=r2dbc,transaction"})
public class ReactiveRequestsTest {
    private static final String TENANT = "Tenant";

    private final Http http;

    ReactiveRequestsTest(@LocalServerPort int port) {
        http = new Http(port);
    }

    /** H2 calls this on the thread that runs a statement. */
    public static String threadName() {
        return Thread.currentThread().getName().replaceFirst("-\\d+$", "");
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({Endpoints.class, Users.class})
    static class Tenants {
        @Bean
        NettyReactiveWebServerFactory netty() {
            return new NettyReactiveWebServerFactory();
        }

        @Bean
        WebFilter tenant() {
            return (exchange, chain) -> chain.filter(exchange)
                    .contextWrite(context -> context.put(
                            TENANT,
                            String.valueOf(exchange.getRequest().getHeaders().getFirst(TENANT))));
        }

        @Bean
        AbstractRoutingConnectionFactory connectionFactory() {
            AbstractRoutingConnectionFactory routing = new AbstractRoutingConnectionFactory() {
                @Override
                protected Mono<Object> determineCurrentLookupKey() {
                    return Mono.deferContextual(context -> Mono.justOrEmpty(context.getOrEmpty(TENANT)));
                }
            };
            routing.setDefaultTargetConnectionFactory(databaseWith("ada"));
            routing.setTargetConnectionFactories(Map.of("south", databaseWith("bob")));
            return routing;
        }

        private static ConnectionFactory databaseWith(String user) {
            Servers.Urls urls = Servers.h2();
            JdbcTemplate jdbc = new JdbcTemplate(new DriverManagerDataSource(urls.jdbc()));
            jdbc.execute("CREATE TABLE users (name VARCHAR(9)); INSERT INTO users VALUES ('" + user + "')");
            jdbc.execute("CREATE ALIAS thread_name FOR '" + ReactiveRequestsTest.class.getName() + ".threadName'");
            jdbc.execute("CREATE VIEW threads AS SELECT thread_name() AS name");
            jdbc.execute("CREATE VIEW broken AS SELECT 1 / (LENGTH(name) - 3) AS id FROM users");
            return ConnectionFactories.get(urls.r2dbc());
        }
    }

    static class Users {
        @Validate("name=exists:users")
        public Mono<String> greet(String name) {
            return Mono.just(name);
        }
    }

    record Team(List<String> names) {}

    @RestController
    static class Endpoints {
        private final Users users;
        private final DatabaseClient database;
        private final TransactionalOperator transactions;

        Endpoints(Users users, DatabaseClient database, TransactionalOperator transactions) {
            this.users = users;
            this.database = database;
            this.transactions = transactions;
        }

        @PostMapping("/teams")
        @Validate("names.*=exists:users,name")
        Mono<String> team(@RequestBody Mono<Team> team) {
            return Mono.just("made");
        }

        @GetMapping("/threads")
        @Validate("name=exists:threads")
        String thread(@RequestParam String name) {
            return name;
        }

        @GetMapping("/broken")
        @Validate("id=unique:broken")
        String broken(@RequestParam int id) {
            return "passed";
        }

        @GetMapping("/trials")
        Mono<Long> greetWithinATransaction() {
            return transactions
                    .execute(transaction -> {
                        transaction.setRollbackOnly();
                        return database.sql("INSERT INTO users VALUES ('cy')")
                                .then()
                                .thenMany(Flux.range(0, 8).flatMap(i -> users.greet("cy")));
                    })
                    .count();
        }
    }

    @Test
    void eachTenantsOwnDatabaseIsSearched() {
        String team = "{'names': ['ada', 'bob']}";

        http.post("/teams", team).hasErrors("body names.1 exists");
        http.with(TENANT, "south").post("/teams", team).hasErrors("body names.0 exists");
        http.with(TENANT, "south").post("/teams", "{'names': ['bob']}").ok();
    }

    @Test
    void driverThatBlocksRunsOnAWorker() {
        http.get("/threads?name=portcullis").ok();
        http.get("/threads?name=reactor-http-nio").hasErrors("query name exists");
    }

    @Test
    void lookupsOfAServiceJoinTheCallersTransaction() {
        assertThat(http.get("/trials").ok()).isEqualTo("8");
        http.post("/teams", "{'names': ['cy']}").hasErrors("body names.0 exists");
    }

    @Test
    void failingDatabaseIsAServerError() {
        assertThat(http.get("/broken?id=5").status()).isEqualTo(500);
    }
}
