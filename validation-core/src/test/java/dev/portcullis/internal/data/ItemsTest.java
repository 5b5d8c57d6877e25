package dev.portcullis.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ItemsTest {

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 20})
    void growsPastItsCapacity(int capacity) {
        List<Integer> numbers = IntStream.range(0, 9).boxed().toList();
        Items items = new Items(capacity);

        items.addAll(numbers);

        assertThat(items.copy()).isEqualTo(numbers);
        assertThatIndexOutOfBoundsException().isThrownBy(() -> items.get(9));
    }

    @Test
    void remembersWhereEachItemWasSentThroughSeveralRemovals() {
        Items items = new Items(4);
        items.addAll(List.of("a", "b", "c", "d"));

        items.removeIf("a"::equals);
        items.removeIf("c"::equals);

        assertThat(items).containsExactly("b", "d");
        assertThat(List.of(items.sentIndex(0), items.sentIndex(1))).containsExactly(1, 3);
    }
}
