package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

class DataFormsTest {
    private static final Validator PLAYER = Schema.rules(
                    "name=required|trim|min:3", "level=required|integer|max:9", "scores=list", "scores.*=min:0")
            .compile();

    record Player(String name, int level, Object scores) {}

    record Wrapped(Optional<String> name, OptionalInt level, Optional<List<Optional<Integer>>> scores) {}

    public static class Bean {
        public final int[] scores = {1, -1};

        public String getName() {
            return " a ";
        }

        public long getLevel() {
            return 10;
        }
    }

    static Stream<Object> onePlayerInEveryForm() {
        Map<String, Object> map = Map.of("name", " a ", "level", 10, "scores", List.of(1, -1));
        return Stream.of(
                map,
                new TreeMap<>(map),
                new ConcurrentHashMap<>(map),
                JsonMapper.shared().valueToTree(map),
                Optional.of(map),
                new Player(" a ", 10, new Integer[] {1, -1}),
                new Player(" a ", 10, new LinkedHashSet<>(List.of(1, -1))),
                new Player(" a ", 10, new ArrayDeque<>(List.of(1, -1))),
                new Player(" a ", 10, JsonMapper.shared().readTree("[1, -1]")),
                new Wrapped(
                        Optional.of(" a "), OptionalInt.of(10), Optional.of(List.of(Optional.of(1), Optional.of(-1)))),
                new Bean());
    }

    @ParameterizedTest
    @MethodSource("onePlayerInEveryForm")
    void everyFormGivesTheSameViolationsAndData(Object player) {
        Result result = PLAYER.validate(player);

        assertThat(result.violations())
                .map(Violation::toString)
                .containsExactly("name: min", "level: max", "scores.1: min");
        assertThat(JsonMapper.shared().readTree(JsonMapper.shared().writeValueAsString(result.data())))
                .isEqualTo(JsonMapper.shared().readTree("{\"name\": \"a\", \"level\": 10, \"scores\": [1, -1]}"));
    }

    @Test
    void nullDiffersFromAbsentInMapsAndJsonButNotInObjects() {
        Validator validator = Schema.rules("name=string").compile();

        assertThat(validator.isValid(Collections.singletonMap("name", null))).isFalse();
        assertThat(validator.isValid(JsonMapper.shared().readTree("{\"name\": null}")))
                .isFalse();
        assertThat(validator.isValid(Map.of())).isTrue();
        assertThat(validator.isValid(new Player(null, 1, null))).isTrue();
        assertThat(validator.isValid(new Wrapped(Optional.empty(), OptionalInt.empty(), Optional.empty())))
                .isTrue();
    }

    @Test
    void keysNeedNotBeText() {
        assertThat(Schema.rules("7=required|string", "x=missing").compile().isValid(new TreeMap<>(Map.of(7, "a"))))
                .isTrue();
        assertThat(Schema.rules("*=string")
                        .compile()
                        .validate(Map.of(Thread.State.NEW, 1))
                        .violations())
                .map(Violation::path)
                .containsExactly("NEW");
    }

    @Test
    void threadsShareAValidatorWhileItTurnsHot() throws Exception {
        Validator validator = Schema.rules("scores.*=min:0|msg::input at :index", "name=min:3")
                .compile();
        List<Callable<Integer>> workers = IntStream.range(0, 4)
                .<Callable<Integer>>mapToObj(worker -> () -> {
                    int right = 0;
                    for (int i = 1; i <= 3000; i++) {
                        List<Integer> scores = new ArrayList<>(Collections.nCopies(worker, 0));
                        scores.add(-i);
                        Object data = i % 2 == 0 ? new Player("abc", 1, scores) : Map.of("scores", scores);
                        List<String> messages = validator.validate(data).violations().stream()
                                .map(Violation::message)
                                .toList();
                        right += messages.equals(List.of(-i + " at " + worker)) ? 1 : 0;
                    }
                    return right;
                })
                .toList();
        ExecutorService pool = Executors.newFixedThreadPool(workers.size());
        try {
            for (Future<Integer> done : pool.invokeAll(workers)) {
                assertThat(done.get()).isEqualTo(3000);
            }
        } finally {
            pool.shutdown();
        }
    }
}
