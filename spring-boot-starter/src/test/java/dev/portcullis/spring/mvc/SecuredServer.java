package dev.portcullis.spring.mvc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portcullis.spring.http.Http;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Base64;
import java.util.concurrent.atomic.AtomicInteger;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.aop.Advisor;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Role;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;

/**
 * A server with Spring Security, a database, a cache and an executor. Spring's own problem details are on, and Bean
 * Validation's failures are left to Spring.
 */
@SpringBootTest(
        classes = SecuredServer.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "spring.mvc.problemdetails.enabled=true",
            "portcullis.limits.body=1KB",
            "test.modules=jdbc,transaction"
        })
abstract class SecuredServer {

    /** Counts the connections that it gives out. Each query and each transaction takes one. */
    static final class Database extends DelegatingDataSource {
        final AtomicInteger connections = new AtomicInteger();
        volatile boolean down;

        Database() {
            super(new EmbeddedDatabaseBuilder()
                    .setType(EmbeddedDatabaseType.H2)
                    .generateUniqueName(true)
                    .build());
        }

        @Override
        public Connection getConnection() throws SQLException {
            connections.incrementAndGet();
            if (down) {
                throw new SQLException("The database is down.", "08001");
            }
            return super.getConnection();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @EnableWebSecurity
    @EnableMethodSecurity(securedEnabled = true)
    @EnableCaching
    @EnableAsync
    @EnableResilientMethods
    @Import({
        MethodSecurityTest.Posts.class,
        MethodSecurityTest.Reviews.class,
        OrderOverHttpTest.Desk.class,
        OrderOverHttpTest.Mailer.class
    })
    static class Application {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }

        @Bean
        UserDetailsService users() {
            return new InMemoryUserDetailsManager(
                    User.withUsername("admin")
                            .password("{noop}test")
                            .roles("ADMIN")
                            .build(),
                    User.withUsername("guest")
                            .password("{noop}test")
                            .roles("GUEST")
                            .build());
        }

        @Bean
        Database dataSource() {
            Database database = new Database();
            new JdbcTemplate(database)
                    .execute(
                            "CREATE TABLE posts (id BIGINT, author VARCHAR(40)); INSERT INTO posts VALUES (1, 'taken')");
            return database;
        }

        /** An application's own advice that tries a call again, ahead of everything else. */
        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static Advisor secondChance() {
            NameMatchMethodPointcutAdvisor advisor = new NameMatchMethodPointcutAdvisor((MethodInterceptor) call -> {
                try {
                    return ((ProxyMethodInvocation) call).invocableClone().proceed();
                } catch (RuntimeException e) {
                    return call.proceed();
                }
            });
            advisor.setMappedName("triedTwice");
            advisor.setOrder(0);
            return advisor;
        }

        @Bean
        CacheManager caches() {
            return new ConcurrentMapCacheManager("pages");
        }
    }

    @Autowired
    Database database;

    Http anonymous;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        anonymous = new Http(port);
        database.connections.set(0);
        database.down = false;
    }

    Http as(String user) {
        return anonymous.with(
                "Authorization", "Basic " + Base64.getEncoder().encodeToString((user + ":test").getBytes(UTF_8)));
    }
}
