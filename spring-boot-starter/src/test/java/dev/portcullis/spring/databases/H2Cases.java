package dev.portcullis.spring.databases;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

abstract class H2Cases extends LookupCases {
    @Override
    String types() {
        return "h2";
    }

    @Override
    String incomparable() {
        return "JSON";
    }

    @Test
    void literalMustFitItsColumn() {
        assertCannotHold("SMALLINT", "32768");
        assertCannotHold("VARCHAR(3)", "abcd");
        assertCannotHold("NUMERIC(4, 2)", "1.234", "100");
        assertCannotHold("ENUM('sad', 'glad')", "furious");
    }

    @Test
    void eachTenantIsReadThroughTheIndex() {
        assertThat(planForTwoTenants("EXPLAIN")).contains("CROWD_OF_TENANT: ").doesNotContain("CROWD.tableScan");
    }
}
