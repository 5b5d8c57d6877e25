package dev.portcullis.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.spring.autoconfigure.PortcullisReactorAutoConfiguration;
import dev.portcullis.spring.webflux.WatchedLookups;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.reactivestreams.Publisher;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Methods that return a publisher, in an application without a web stack. */
class PublisherServicesTest {

    private static final ApplicationContextRunner REACTOR = Contexts.PLAIN
            .withConfiguration(AutoConfigurations.of(PortcullisReactorAutoConfiguration.class))
            .withBean(WatchedLookups.class);

    record Line(@Rules("min:1") int count) {}

    static class Stock {
        @Validate("name=required|trim")
        public Mono<String> one(String name) {
            return Mono.just(name);
        }

        @Validate("count=min:1")
        public Flux<Integer> many(int count) {
            return Flux.range(0, count);
        }

        @Validate("name=trim|unique:items")
        public Publisher<String> fresh(String name) {
            return Flux.just(name, name);
        }

        @Validate("name=unique:items")
        public String plain(String name) {
            return name;
        }

        public Mono<String> awaited(@Validate("required|upper") Mono<String> name) {
            return name;
        }

        @Validate("lines=max:2")
        public Mono<Long> collected(Flux<Line> lines) {
            return lines.count();
        }

        @ValidateTypes
        public Flux<Long> relayed(Flux<Long> ticks) {
            return ticks;
        }
    }

    static class Impatient {
        public String first(@Validate("required") Mono<String> name) {
            return "";
        }
    }

    private static void withStock(Consumer<Stock> test) {
        REACTOR.withBean(Stock.class).run(context -> test.accept(context.getBean(Stock.class)));
    }

    private static List<String> violationsIn(Publisher<?> result) {
        return Contexts.violationsOf(() -> Flux.from(result).blockLast());
    }

    @Test
    void reportsAViolationThroughTheResultRatherThanByThrowing() {
        withStock(stock -> {
            assertThat(violationsIn(stock.one(" "))).containsExactly("name: required");
            assertThat(violationsIn(stock.many(0))).containsExactly("count: min");
            assertThat(stock.one(" a ").block()).isEqualTo("a");
        });
    }

    @Test
    void looksUpAtEachSubscriptionAndNotBefore() {
        REACTOR.withBean(Stock.class).run(context -> {
            List<Boolean> asked = context.getBean(WatchedLookups.class).onEventLoop;
            Flux<String> result = Flux.from(context.getBean(Stock.class).fresh(" a "));
            assertThat(asked).isEmpty();

            assertThat(result.repeat(1)
                            .subscribeOn(Schedulers.parallel())
                            .collectList()
                            .block())
                    .containsExactly("a", "a", "a", "a");
            assertThat(asked).containsExactly(false, false);
        });
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void warnsOnceOfALookupThatItCannotTakeOffAnEventLoop(CapturedOutput log) {
        withStock(stock -> {
            stock.plain("a");
            assertThat(log).doesNotContain("event loop");

            Flux.just("a", "b")
                    .publishOn(Schedulers.parallel())
                    .map(stock::plain)
                    .blockLast();
            assertThat(log).containsOnlyOnce("Stock.plain(String) has look-ups and was called on an event loop");
        });
    }

    @Test
    void awaitsAPublisherThatHasRules() {
        withStock(stock -> {
            assertThat(stock.awaited(Mono.just("a")).block()).isEqualTo("A");
            assertThat(violationsIn(stock.awaited(Mono.empty()))).containsExactly("name: required");
            assertThat(stock.collected(Flux.just(new Line(1), new Line(2))).block())
                    .isEqualTo(2);
            assertThat(violationsIn(stock.collected(Flux.just(new Line(1), new Line(0), new Line(1)))))
                    .containsExactly("lines: max", "lines.1.count: min");
        });
    }

    @Test
    void passesOnAnEndlessPublisherThatHasNone() {
        withStock(stock -> assertThat(
                        stock.relayed(Flux.just(7L).concatWith(Flux.never())).blockFirst(Duration.ofMinutes(1)))
                .isEqualTo(7));
    }

    @Test
    void stopsStartUpForAPublisherThatTheMethodCannotWaitFor() {
        assertThat(Contexts.mistakeOf(REACTOR.withBean(Impatient.class)))
                .hasMessageContaining("Impatient.first")
                .hasMessageContaining("Return a Mono, Flux or Flow");
    }
}
