package dev.portcullis.spring;

import static dev.portcullis.spring.Contexts.PLAIN;
import static dev.portcullis.spring.Contexts.violationsOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.CacheEvict;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.SimpleTransactionStatus;

class AdviceOrderTest {

    private final List<String> events = new CopyOnWriteArrayList<>();

    static class Ledger {

        @Transactional
        public void book(@Validate("min:1") int amount) {}

        @Cacheable("names")
        public String find(@Validate("trim|alpha") String key) {
            return key;
        }

        @CacheEvict(cacheNames = "names", allEntries = true, beforeInvocation = true)
        public void reset(@Validate("accepted") boolean sure) {}

        @Async
        public void mail(@Validate("email") String to) {}

        @Async
        public void ping() {}
    }

    @Configuration(proxyBeanMethods = false)
    @EnableTransactionManagement(order = 2000)
    @EnableCaching
    @EnableAsync
    @Import(Ledger.class)
    static class Infrastructure {}

    private ApplicationContextRunner runner() {
        PlatformTransactionManager transactions = new PlatformTransactionManager() {
            @Override
            public TransactionStatus getTransaction(TransactionDefinition definition) {
                events.add("begin");
                return new SimpleTransactionStatus();
            }

            @Override
            public void commit(TransactionStatus status) {
                events.add("commit");
            }

            @Override
            public void rollback(TransactionStatus status) {
                events.add("rollback");
            }
        };
        return PLAIN.withUserConfiguration(Infrastructure.class)
                .withBean(PlatformTransactionManager.class, () -> transactions)
                .withBean(CacheManager.class, () -> new ConcurrentMapCacheManager("names"))
                .withBean("taskExecutor", Executor.class, () -> task -> events.add("submitted"));
    }

    @Test
    void opensNoTransactionForAnInvalidCall() {
        runner().run(context -> {
            violationsOf(() -> context.getBean(Ledger.class).book(0));
            assertThat(events).isEmpty();

            context.getBean(Ledger.class).book(1);
            assertThat(events).containsExactly("begin", "commit");
        });
    }

    @Test
    void takesItsOrderFromAProperty() {
        runner().withPropertyValues("portcullis.advice.order=3000").run(context -> {
            violationsOf(() -> context.getBean(Ledger.class).book(0));

            assertThat(events).containsExactly("begin", "rollback");
        });
    }

    @Test
    void touchesNoCacheForAnInvalidCallAndKeysAValidOneByItsNormalizedArguments() {
        runner().run(context -> {
            Ledger ledger = context.getBean(Ledger.class);
            ledger.find(" a ");
            violationsOf(() -> ledger.reset(false));

            assertThat(context.getBean(CacheManager.class).getCache("names").get("a", String.class))
                    .isEqualTo("a");
        });
    }

    @Test
    void failsOnTheCallersThreadUnderAsync() {
        runner().run(context -> {
            Ledger ledger = context.getBean(Ledger.class);
            assertThat(violationsOf(() -> ledger.mail("x"))).containsExactly("to: email");
            assertThat(events).isEmpty();

            ledger.mail("a@b.example");
            ledger.ping();
            assertThat(events).containsExactly("submitted", "submitted");
        });
    }
}
