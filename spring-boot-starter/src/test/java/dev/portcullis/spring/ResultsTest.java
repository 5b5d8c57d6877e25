package dev.portcullis.spring;

import static dev.portcullis.spring.Contexts.PLAIN;
import static dev.portcullis.spring.Contexts.mistakeOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Rules;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class ResultsTest {

    record Member(String name, @Rules("email") String email) {}

    static final Member GOOD = new Member("Ann", "ann@example.com");
    static final Member BAD = new Member(null, "secret");

    static class Members {
        @ValidateResult("name=required|trim")
        Member plain(Member member) {
            return member;
        }

        @ValidateResult("required")
        Member present(Member member) {
            return member;
        }

        @ValidateResult
        List<Member> several(Member member) {
            return List.of(GOOD, member);
        }

        @ValidateResult("name=required")
        Optional<Member> optional(Member member) {
            return Optional.ofNullable(member);
        }

        @ValidateResult("name=required")
        ResponseEntity<Member> response(int status, Member member) {
            return ResponseEntity.status(status).body(member);
        }

        @ValidateResult("name=required")
        CompletableFuture<Member> later(Member member) {
            return CompletableFuture.completedFuture(member);
        }

        @ValidateResult({"required", "name=required"})
        Mono<Member> mono(Member member) {
            return Mono.justOrEmpty(member);
        }

        @ValidateResult("name=required")
        Flux<Member> flux(Member member) {
            return Flux.just(GOOD, member);
        }
    }

    private static void withMembers(Consumer<Members> test) {
        PLAIN.withBean(Members.class).run(context -> test.accept(context.getBean(Members.class)));
    }

    @Test
    void aBadResultIsTheApplicationsFaultAndNamesItsFieldsWithoutTheirValues() {
        withMembers(
                members -> assertThatThrownBy(() -> members.plain(BAD))
                        .isExactlyInstanceOf(IllegalStateException.class)
                        .hasNoCause()
                        .hasMessageEndingWith(
                                "Members.plain(Member) has returned an invalid result: [result.name: required, result.email: email]"));
    }

    @Test
    void aGoodResultComesBackNormalized() {
        withMembers(members -> {
            assertThat(members.plain(GOOD)).isSameAs(GOOD);
            assertThat(members.plain(new Member(" Ann ", GOOD.email()))).isEqualTo(GOOD);
        });
    }

    @Test
    void anEmptyResultMeetsOnlyRulesWithoutAPath() {
        withMembers(members -> {
            assertThat(members.plain(null)).isNull();
            assertThat(members.optional(null)).isEmpty();
            assertThat(members.response(204, null).getBody()).isNull();
            assertThatThrownBy(() -> members.present(null)).hasMessageContaining("[result: required]");
            assertThatThrownBy(() -> members.mono(null).block()).hasMessageContaining("result: required");
        });
    }

    @Test
    void theRulesSeeThroughWrappers() {
        withMembers(members -> {
            List<Function<Member, Object>> calls = List.of(
                    member -> members.several(member).get(1),
                    member -> members.optional(member).orElseThrow(),
                    member -> members.response(200, member).getBody(),
                    member -> members.later(member).join(),
                    member -> members.mono(member).block(),
                    member -> members.flux(member).blockLast());
            for (Function<Member, Object> call : calls) {
                assertThat(call.apply(GOOD)).isSameAs(GOOD);
                assertThatThrownBy(() -> call.apply(BAD)).hasMessageContaining("email: email");
            }
            assertThat(members.response(409, BAD).getBody()).isSameAs(BAD);
        });
    }

    @EnableCaching
    static class Caching {
        @Bean
        CacheManager caches() {
            return new ConcurrentMapCacheManager();
        }
    }

    static class Counter {
        private int calls;

        @Cacheable("counts")
        @ValidateResult("min:2")
        public Integer next() {
            return ++calls;
        }
    }

    @Test
    void noCacheKeepsABadResult() {
        PLAIN.withUserConfiguration(Caching.class).withBean(Counter.class).run(context -> {
            Counter counter = context.getBean(Counter.class);

            assertThatThrownBy(counter::next).hasMessageContaining("result: min");
            assertThat(List.of(counter.next(), counter.next())).containsExactly(2, 2);
        });
    }

    static class Unreachable {
        @ValidateResult("name=required")
        Callable<Member> later() {
            return () -> BAD;
        }
    }

    static class Mistyped {
        @ValidateResult("nmae=required")
        Member find() {
            return GOOD;
        }
    }

    @Test
    void aCheckThatCouldNotWorkStopsStartUp() {
        assertThat(mistakeOf(PLAIN.withBean(Unreachable.class)))
                .hasMessageContaining("can't reach a value in a Callable");
        assertThat(mistakeOf(PLAIN.withBean(Mistyped.class)))
                .hasMessageContaining("Mistyped.find()")
                .hasMessageContaining("nmae");
    }
}
