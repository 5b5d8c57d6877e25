package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FuzzFindingsTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            FORMATS => ''
            FORMATS => re
            DATES => WpAs s
            """)
    void anInputThatOnceStoppedTheFuzzerGetsAResultOrAMistake(FuzzTarget target, String input) {
        assertThatNoException().isThrownBy(() -> target.attempt(input));
    }

    @ParameterizedTest
    @EnumSource
    void everySeedGetsAResultOrAMistake(FuzzTarget target) throws IOException {
        assertThat(target.seeds(RuleCasesTest.rows())).isNotEmpty().allSatisfy(target::attempt);
    }
}
