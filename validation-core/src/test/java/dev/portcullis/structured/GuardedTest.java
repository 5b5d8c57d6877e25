package dev.portcullis.structured;

import static dev.portcullis.structured.Written.cerberus;
import static dev.portcullis.structured.Written.data;
import static dev.portcullis.structured.Written.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Guarded;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.ViolationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GuardedTest {
    private static final String START = "{name: 'Ada', age: 36, tags: ['a', 'b'], home: {city: 'London'}}";
    private static final Validator USER = cerberus("""
            {name: {type: 'string', required: true}, age: {type: 'integer', min: 0}, email: {dependencies: 'age'},
             tags: {type: 'list', minlength: 1, maxlength: 3, schema: {type: 'string'}},
             home: {type: 'dict', schema: {city: {required: true}}}}""").compile();

    private final List<Guarded.Change> changes = new ArrayList<>();
    private final Map<String, Object> user = Guarded.map(USER, map(START), changes::add);

    @SuppressWarnings("unchecked")
    private static List<Object> tags(Map<String, Object> user) {
        return (List<Object>) user.get("tags");
    }

    static List<Consumer<Map<String, Object>>> refusedWrites() {
        return List.of(
                user -> user.put("age", -1),
                user -> user.put("other", 1),
                user -> user.putAll(map("{age: 1, name: 2}")),
                user -> user.remove("name"),
                Map::clear,
                user -> user.merge("age", -99, (old, more) -> more),
                user -> user.compute("name", (key, old) -> null),
                user -> user.replaceAll((key, value) -> key.equals("name") ? "Bo" : 1),
                user -> user.keySet().removeAll(List.of("age", "name")),
                user -> user.keySet().retainAll(Set.of("age")),
                user -> user.values().removeIf(value -> true),
                user -> user.entrySet().clear(),
                user -> user.entrySet().iterator().next().setValue(5),
                user -> user.keySet().remove("name"),
                user -> ((Map<?, ?>) user.get("home")).remove("city"),
                user -> tags(user).add(1),
                user -> tags(user).set(0, 1),
                user -> tags(user).addAll(List.of("c", "d")),
                user -> tags(user).clear(),
                user -> tags(user).subList(0, 2).clear(),
                user -> tags(user).subList(0, 2).removeIf(tag -> true),
                user -> tags(user).subList(0, 2).replaceAll(tag -> tag.equals("a") ? "z" : 1),
                user -> tags(user).removeAll(List.of("a", "b")),
                user -> tags(user).replaceAll(tag -> tag.equals("a") ? "z" : 1),
                user -> tags(user).listIterator().add(1));
    }

    @ParameterizedTest
    @MethodSource("refusedWrites")
    void aRefusedWriteChangesNothingAndTellsNobody(Consumer<Map<String, Object>> write) {
        assertThatThrownBy(() -> write.accept(user)).isInstanceOf(ViolationException.class);

        assertThat(user).isEqualTo(data(START));
        assertThat(changes).isEmpty();
    }

    @Test
    void theListenerHearsOfEachChange() {
        user.put("age", 36);
        user.put("age", 37);
        tags(user).set(1, "c");
        tags(user).add("d");
        user.remove("home");

        assertThat(changes)
                .containsExactly(
                        new Guarded.Change("age", 36, 37),
                        new Guarded.Change("tags.1", "b", "c"),
                        new Guarded.Change("tags", List.of("a", "c"), List.of("a", "c", "d")),
                        new Guarded.Change("home", Map.of("city", "London"), null));
    }

    @Test
    void fieldsThatNeedEachOtherChangeInOneWrite() {
        user.remove("age");
        assertThatThrownBy(() -> user.put("email", "x")).isInstanceOf(ViolationException.class);
        user.putAll(map("{email: 'x', age: 1}"));

        assertThat(user).containsKeys("email", "age");
    }

    @Test
    void whatWasPutInOrTakenOutCannotChangeTheMap() {
        List<Object> old = tags(user);
        List<Object> mine = new ArrayList<>(List.of("x"));
        user.put("tags", mine);
        mine.add(1);
        old.add(1);

        assertThat(tags(user)).containsExactly("x");
        assertThat(changes).hasSize(1);
    }

    @Test
    void invalidOrEndlessContentsAreRefused() {
        List<Object> endless = new ArrayList<>();
        endless.add(endless);

        assertThatThrownBy(() -> Guarded.map(USER, Map.of())).isInstanceOf(ViolationException.class);
        assertThatThrownBy(() -> user.put("tags", endless))
                .isInstanceOf(ViolationException.class)
                .hasMessageContaining("limit");
    }

    @Test
    void aListBehavesAsAnArrayListWhileItsWritesAreValid() {
        Validator digits = Schema.rules("list|max:6", "*=integer|between:0,7").compile();
        List<Integer> guarded = Guarded.list(digits, List.of());
        List<Integer> model = new ArrayList<>();
        Random random = new Random(7);
        for (int round = 0; round < 2000; round++) {
            int value = random.nextInt(10);
            int at = random.nextInt(model.size() + 1);
            List<Consumer<List<Integer>>> writes = List.of(
                    list -> list.add(at, value),
                    list -> list.addAll(List.of(value, 1)),
                    list -> list.remove((Object) value),
                    list -> list.subList(0, at).clear(),
                    list -> list.subList(at, list.size()).add(value),
                    list -> list.subList(0, at).subList(0, at / 2).replaceAll(item -> item + 1),
                    list -> list.subList(at, list.size()).retainAll(List.of(1, 2, value)),
                    list -> list.sort(null));
            Consumer<List<Integer>> write = writes.get(random.nextInt(writes.size()));
            List<Integer> next = new ArrayList<>(model);
            write.accept(next);
            if (digits.isValid(next)) {
                write.accept(guarded);
                model = next;
            } else {
                assertThatThrownBy(() -> write.accept(guarded)).isInstanceOf(ViolationException.class);
            }
            assertThat(guarded).isEqualTo(model);
        }
    }
}
