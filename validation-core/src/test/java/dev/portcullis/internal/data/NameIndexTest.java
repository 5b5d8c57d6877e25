package dev.portcullis.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class NameIndexTest {
    private static void assertAgreesWithAMap(int count, IntFunction<String> name) {
        Random random = new Random(1);
        String[] names = new String[count];
        NameIndex index = new NameIndex(0);
        Map<String, Integer> places = new HashMap<>();
        for (int i = 0; i < count; i++) {
            names[i] = name.apply(random.nextInt(count));
            assertThat(index.add(names, i)).isEqualTo(places.putIfAbsent(names[i], i) == null);
        }
        for (int i = 0; i < count; i++) {
            assertThat(index.placeOf(names, name.apply(i))).isEqualTo(places.getOrDefault(name.apply(i), -1));
        }
    }

    @Test
    void findsTheFirstPlaceOfEachName() {
        assertAgreesWithAMap(50_000, Integer::toString);
    }

    /** "Aa" and "BB" have one hash code, and so have all texts of as many of them. */
    @Test
    void findsNamesWhoseHashCodesAllCollide() {
        assertAgreesWithAMap(
                1 << 17,
                i -> Integer.toBinaryString(i | 1 << 17).replace("0", "Aa").replace("1", "BB"));
    }
}
