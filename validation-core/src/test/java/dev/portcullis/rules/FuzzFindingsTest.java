package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FuzzFindingsTest {
    @ParameterizedTest
    @EnumSource
    void everySeedGetsAResultOrAMistake(FuzzTarget target) throws IOException {
        assertThat(target.seeds(RuleCasesTest.rows())).isNotEmpty().allSatisfy(target::attempt);
    }
}
