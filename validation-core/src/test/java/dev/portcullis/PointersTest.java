package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class PointersTest {

    private static String pointerUnder(String key) {
        return Violation.of("a." + key + ".b", "required", Map.of()).pointer();
    }

    @Test
    void aLongKeyIsWrittenWhole() {
        assertThat(pointerUnder("k".repeat(20_000))).isEqualTo("#/a/" + "k".repeat(20_000) + "/b");
    }

    @Test
    void aPointerEndsBeforeAHugeKey() {
        assertThat(pointerUnder("k".repeat(20_001))).isEqualTo("#/a");
    }

    @Test
    void theLongKeysOfOnePointerShareItsRoom() {
        String key = "k".repeat(15_000);

        assertThat(pointerUnder(key + "." + key)).isEqualTo("#/a/" + key);
    }

    @Test
    void aPointerEndsBeforeAKeyWithHalfOfASurrogatePair() {
        assertThat(pointerUnder("x\ud800")).isEqualTo("#/a");
        assertThat(pointerUnder("\ude00\ud83d")).isEqualTo("#/a");
        assertThat(pointerUnder("\ud83d\ude00")).isEqualTo("#/a/%F0%9F%98%80/b");
    }
}
