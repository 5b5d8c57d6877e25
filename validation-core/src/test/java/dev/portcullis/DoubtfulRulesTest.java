package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DoubtfulRulesTest {
    @Test
    void aListenerMayRefuseADoubtfulSchema() {
        Portcullis strict = Portcullis.builder()
                .onDoubtfulRule(doubt -> {
                    throw doubt;
                })
                .build();

        assertThat(strict.compile(Schema.rules("kind=in:a,b")).isValid(java.util.Map.of("kind", "a")))
                .isTrue();
    }
}
