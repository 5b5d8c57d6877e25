package dev.portcullis.spring.paging;

import static dev.portcullis.UnknownFields.REJECT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.HttpCases;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.data.domain.Pageable;
import org.springframework.data.web.PageableHandlerMethodArgumentResolverSupport;
import org.springframework.data.web.SortHandlerMethodArgumentResolverSupport;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** Resolvers with other names, pages that count from 1, another delimiter and an unpaged fallback. */
abstract class OwnNamesCases extends HttpCases {

    static void configure(PageableHandlerMethodArgumentResolverSupport resolver) {
        resolver.setPrefix("x.");
        resolver.setQualifierDelimiter("-");
        resolver.setPageParameterName("p");
        resolver.setSizeParameterName("limit");
        resolver.setOneIndexedParameters(true);
        resolver.setMaxPageSize(60);
        resolver.setFallbackPageable(Pageable.unpaged());
    }

    static void configure(SortHandlerMethodArgumentResolverSupport resolver) {
        resolver.setSortParameter("order");
        resolver.setPropertyDelimiter(";");
    }

    @RestController
    static class Endpoints {
        @GetMapping("/usual")
        @Validate(
                value = {"page=max:3", "size=max:50", "sort=sortable:name,email"},
                unknownFields = REJECT)
        String usual(@ParameterObject Pageable page) {
            return page.isPaged() ? page.getPageNumber() + " " + page.getPageSize() + " " + page.getSort() : "unpaged";
        }

        @GetMapping("/configured")
        @Validate({"x\\.a-limit=max:50", "a_order=sortable:name"})
        String configured(@Qualifier("a") Pageable pageable) {
            return "ok";
        }
    }

    @Test
    void errorsHaveTheConfiguredNames() {
        http.get("/usual?x.p=4&x.limit=5000&order=secret")
                .hasErrors("query x.p max", "query x.limit max", "query order sortable");
        http.get("/configured?x.a-limit=51&a_order=x").hasErrors("query x.a-limit max", "query a_order sortable");
    }

    @Test
    void theUsualNamesAreUnknown() {
        http.get("/usual?page=1&size=1&sort=name")
                .hasErrors("query page prohibited", "query size prohibited", "query sort prohibited");
    }

    @Test
    void aPageIsJudgedAsTheClientCountsIt() {
        assertThat(http.get("/usual?x.p=3&x.limit=5").ok()).isEqualTo("2 5 UNSORTED");
    }

    @Test
    void theResolversDelimiterSplitsASort() {
        assertThat(http.get("/usual?x.limit=5&order=name%3Bdesc").ok()).isEqualTo("0 5 name: DESC");
        http.get("/usual?order=name,desc").hasErrors("query order sortable");
        http.get("/usual?order=name,email").hasErrors("query order sortable");
    }

    @Test
    void aCheckedSizeIsNeverIgnored() {
        assertThat(http.get("/usual").ok()).isEqualTo("unpaged");
        assertThat(http.get("/usual?x.limit=5").ok()).isEqualTo("0 5 UNSORTED");
        http.get("/usual?x.p=1&x.limit=0").hasErrors("query x.limit min");
        http.get("/usual?x.limit=-1").hasErrors("query x.limit min");
        http.get("/usual?x.p=1&x.limit=abc").hasErrors("query x.limit integer");
    }

    @Test
    void openApiHasTheConfiguredNames() {
        Map<String, JsonNode> parameters =
                UsualNamesCases.parameters(http.get("/v3/api-docs").json().get("paths"), "/usual");

        assertThat(parameters).containsOnlyKeys("x.p", "x.limit", "order");
        assertThat(parameters.get("x.limit").at("/schema/maximum").asInt()).isEqualTo(50);
        assertThat(parameters.get("order").at("/schema/items").has("pattern")).isFalse();
    }
}
