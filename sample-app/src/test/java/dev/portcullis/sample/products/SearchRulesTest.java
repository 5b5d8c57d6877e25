package dev.portcullis.sample.products;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.test.ValidationTester;
import org.junit.jupiter.api.Test;

/** The search's rules, without a server or a database. */
class SearchRulesTest {

    @Test
    void theRulesFollowSpringDatasProperties() {
        try (ValidationTester search = ValidationTester.of(SearchController.class)
                .withProperties(
                        "spring.data.web.pageable.size-parameter=limit", "spring.data.web.sort.sort-parameter=order")) {
            assertThat(search.method("search").param("limit", 50).param("order", "price,desc"))
                    .isValid();
            assertThat(search.method("search")
                            .param("limit", 51)
                            .param("order", "cost")
                            .param("size", 5))
                    .hasViolation("limit", "between")
                    .hasViolation("order", "sortable")
                    .hasViolation("size", "prohibited");
        }
    }
}
