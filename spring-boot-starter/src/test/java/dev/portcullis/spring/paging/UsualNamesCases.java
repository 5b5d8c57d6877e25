package dev.portcullis.spring.paging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.Reply;
import dev.portcullis.spring.test.ValidationTester;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import tools.jackson.databind.JsonNode;

/** Spring Data's resolvers with their default settings. */
abstract class UsualNamesCases extends HttpCases {

    @Test
    void allErrorsComeInOneResponse() {
        Reply reply = http.get("/users?name=Adalbert&size=5000&sort=secret")
                .hasErrors("query size max", "query sort sortable", "query name max");

        assertThat(reply.details())
                .contains(
                        "The sort may only use these sortable properties: name, email. Add \",asc\" or \",desc\" to one for its direction.");
        http.post("/search?size=51&sort=a", "{}").hasErrors("query size max", "body text required_with");
    }

    @Test
    void aMapOfAllParametersSharesItsRulesWithThePageable() {
        http.get("/all-parameters?size=5000").hasErrors("query size max");
        http.get("/all-parameters?sort=name&sort=secret").hasErrors("query sort sortable");
        assertThat(http.get("/all-parameters?size=50&sort=name,desc").ok())
                .isEqualTo(http.get("/plain?size=50&sort=name,desc").ok());
    }

    @Test
    void rejectKnowsThePagingParametersInAMap() {
        http.get("/all-parameters/known?name=Ada&page=1&size=5&sort=name").ok();
        http.get("/all-parameters/known?page=1&pgae=2").hasErrors("query pgae prohibited");
    }

    @Test
    void aValidRequestGetsWhatItGetsWithoutRules() {
        for (String query : List.of(
                "",
                "size=50&page=3",
                "size=",
                "size=0",
                "size=-1",
                "page=-1",
                "page=abc",
                "size=10&size=5000",
                "sort=name,desc",
                "sort=name,email,DESC",
                "sort=name,desc,ignorecase",
                "sort=name&sort=email,asc",
                "sort=",
                "sort",
                "sort=,",
                "sort=desc",
                "sort=name,,desc",
                "sort=&sort=name")) {
            assertThat(http.get("/users?" + query).ok())
                    .as(query)
                    .isEqualTo(http.get("/plain?" + query).ok());
        }
    }

    @Test
    void aSortIsRefusedExactlyIfThePlainHandlerGetsAnotherProperty() {
        List<String> words =
                List.of("name", "email", "desc", "ASC", "ignorecase", "secret", "", ".", "%20", "%2561", "name%252Cx");
        Random random = new Random(15);
        for (int i = 0; i < 150; i++) {
            String query = Stream.generate(() -> Stream.generate(() -> words.get(random.nextInt(words.size())))
                            .limit(1 + random.nextInt(3))
                            .collect(Collectors.joining(",", "sort=", "")))
                    .limit(1 + random.nextInt(2))
                    .collect(Collectors.joining("&"));
            String plain = http.get("/plain?" + query).ok();

            Reply reply = http.get("/users?" + query);
            if (plain.matches("0 20 (UNSORTED|((name|email): (ASC|DESC)(, ignoring case)?,?)+)")) {
                assertThat(reply.ok()).as(query).isEqualTo(plain);
            } else {
                reply.hasErrors("query sort sortable");
            }
        }
    }

    @Test
    void aNumberIsJudgedAsItWasSent() {
        http.get("/users?size=abc").hasErrors("query size integer");
        http.get("/users?size=1.5").hasErrors("query size integer");
        http.get("/users?size=99999999999").hasErrors("query size max");
        http.get("/users?size=5000&size=10").hasErrors("query size max");
        http.get("/numbered?page=101&size=0").hasErrors("query page max", "query size between");
        http.get("/numbered?page=-99999999999").hasErrors("query page min");
        assertThat(http.get("/numbered?page=100&size=1").ok()).isEqualTo("100 1 UNSORTED");
    }

    @Test
    void theNumberThatTheResolverPutsInItsPlaceMustPassToo() {
        assertThat(http.get("/defaults?size=0").hasErrors("query size min").details())
                .containsExactly("The size must be at least 1.");
        assertThat(http.get("/capped?size=3000").hasErrors("query size max").text())
                .contains("2000");
    }

    @Test
    void theApplicationsDefaultIsNotBlamedOnTheClient() {
        for (String query : List.of("", "size=&sort=", "sort=desc")) {
            assertThat(http.get("/defaults?" + query).ok()).isEqualTo("0 100 id: ASC");
        }
        assertThat(http.get("/sorted").ok()).isEqualTo("id: ASC");
        http.get("/defaults?sort=id").hasErrors("query sort sortable");
    }

    @Test
    void presenceIsAboutWhatWasSent() {
        http.get("/required").hasErrors("query size required", "query sort required");
        http.get("/required?size=&sort=,").hasErrors("query size required", "query sort required");
        http.get("/required?size=1&sort=a,b,c").hasErrors("query sort max");
        assertThat(http.get("/required?size=1&sort=id").ok()).isEqualTo("0 1 id: ASC");
        http.get("/related?sort=a").hasErrors("query name required_with");
    }

    @Test
    void defaultsAndTransformsReachTheMethod() {
        assertThat(http.get("/changed").ok()).isEqualTo("0 5 name: DESC");
        assertThat(http.get("/changed?size=&sort=").ok()).isEqualTo("0 5 name: DESC");
        assertThat(http.get("/changed?page=2&sort=%20EMAIL,desc&sort=Name").ok())
                .isEqualTo("2 5 email: DESC,name: ASC");
        http.get("/changed?sort=Secret").hasErrors("query sort sortable");
    }

    @Test
    void pathsIntoTheJavaObjectHold() {
        http.get("/paths?size=51&sort=name&sort=secret")
                .hasErrors("argument pageable.pageSize max", "argument pageable.sort.1.property in");
        assertThat(http.get("/paths?sort=name,desc").ok()).isEqualTo("0 20 name: DESC");

        assertThat(http.get("/object").ok()).isEqualTo("0 7 UNSORTED");
        assertThat(http.get("/object?page=101&size=11")
                        .hasErrors("query page max", "argument page.pageSize max")
                        .details())
                .contains("Too far.");
    }

    @Test
    void rulesMayStandOnTheParameter() {
        assertThat(http.get("/annotated?a_size=6&a_sort=email&b_sort=name")
                        .hasErrors("query a_size max", "query a_sort sortable", "query b_sort sortable")
                        .details())
                .contains("The length must be at most 5.");
        assertThat(http.get("/annotated?a_size=5&a_sort=name&b_sort=email,desc").ok())
                .isEqualTo("0 5 name: ASC / email: DESC");
    }

    @Test
    void theUsualNameMeansEachPageableAndAQualifiedOneItsOwn() {
        http.get("/two?a_size=51&b_size=31&a_sort=x&b_sort=x")
                .hasErrors("query a_size max", "query b_size max", "query a_sort sortable");
        assertThat(http.get("/two?a_size=50&b_page=1&b_sort=x").ok()).isEqualTo("0 50 UNSORTED / 1 20 x: ASC");
    }

    @Test
    void rejectKnowsOnlyTheRealNames() {
        assertThat(http.get("/strict?name=a&page=1&size=2&sort=b").ok()).isEqualTo("1 2 b: ASC");
        http.get("/two?size=1&a_size[]=1".replace("[]", "%5B%5D"))
                .hasErrors("query size prohibited", "query a_size[] prohibited");
        http.get("/sorted?sort=name&page=1").hasErrors("query page prohibited");
    }

    @Test
    void aFieldOrParameterOfTheSameNameKeepsItsRules() {
        http.get("/own?size=10").hasErrors("query size max");
        http.get("/shoes?size=29").hasErrors("query size min");
        assertThat(http.get("/shoes?size=46").hasErrors("query size max").details())
                .containsExactly("The size must be at most 45.");
        assertThat(http.get("/shoes").ok()).isEqualTo("null 0 20 UNSORTED");
    }

    @Test
    void aNameThatAFieldAndThePageableHaveHoldsForBoth() {
        http.get("/books?page=101").hasErrors("query page max");
        assertThat(http.get("/books?page=100").ok()).isEqualTo("100 20 UNSORTED");
        http.post("/untyped?size=51", "{'size': 4}").hasErrors("query size max", "body size max");
    }

    @Test
    void aPageableAndASortShareOneParameterAndItsError() {
        http.get("/both?sort=secret").hasErrors("query sort sortable");
        assertThat(http.get("/both?sort=NAME").ok()).isEqualTo("0 20 name: ASC / name: ASC");
        assertThat(http.get("/both").ok()).isEqualTo("0 20 UNSORTED / UNSORTED");
    }

    @Test
    void sortableOnAFieldAlsoGuardsTheSortThatIsReadFromTheSameParameter() {
        http.get("/shoes?sort=secret").hasErrors("query sort sortable");
        http.get("/choice?sort=name&sort=secret").hasErrors("query sort sortable");
        http.get("/listed?sort=name&sort=secret").hasErrors("query sort in");
        http.get("/typed?sort=name,desc,name").hasErrors("query sort sortable");
        assertThat(http.get("/typed?sort=NAME").ok()).isEqualTo("0 20 name: ASC");
        assertThat(http.get("/typed?sort=name,desc&sort=name").ok()).isEqualTo("0 20 name: DESC,name: ASC");
        assertThat(http.get("/shoes?sort=name,desc").ok()).isEqualTo("null 0 20 name: DESC");
    }

    @Test
    void aNumberFieldSharesItsRulesWithTheSize() {
        http.get("/sized?size=11").hasErrors("query size max");
        http.get("/sized?size=0").hasErrors("query size min");
        assertThat(http.get("/sized").ok()).isEqualTo("0 10 UNSORTED");
        assertThat(http.get("/sized?name=all&size=1000").ok()).isEqualTo("0 15 UNSORTED");
        assertThat(http.get("/result?size=51").ok()).isEqualTo("errors: 1");
    }

    @Test
    void aFieldThatMeansSomethingElseLeavesThePageableAlone() {
        assertThat(http.get("/shirts?size=M").ok()).isEqualTo("M 0 20 UNSORTED");
        assertThat(http.get("/shirts?sort=name").ok()).isEqualTo("null 0 20 name: ASC");
    }

    @Test
    void requiredAloneIsAboutTheObject() {
        assertThat(http.get("/present").ok()).isEqualTo("0 20 UNSORTED / id: ASC");
    }

    @Test
    void excludeTakesNothingFromTheResolver() {
        assertThat(http.get("/excluded?page=1&size=2&sort=a").ok()).isEqualTo("1 2 a: ASC");
        http.get("/excluded?size=51").hasErrors("query size max");
    }

    @Test
    void sortableOnAPageableNamedPageIsAboutItsSort() {
        assertThat(http.get("/mixed?page=1&sort=name").ok()).isEqualTo("1 20 name: ASC");
        http.get("/mixed?page=101&sort=secret").hasErrors("query page max", "query sort sortable");
    }

    @Test
    void linesOnTheParameterMayNameItsParts() {
        http.get("/lines?size=51&sort=email&b_sort=name")
                .hasErrors("query size max", "query sort sortable", "query b_sort sortable");
    }

    @Test
    void aRuleMayReadAPartThatHasNoRules() {
        http.get("/mentioned?sort=a").hasErrors("query name required_with");
        assertThat(http.get("/mentioned").ok()).isEqualTo("UNSORTED");
    }

    @Test
    void aRuleForTextHoldsForEachProperty() {
        assertThat(http.get("/letters?sort=name,nick,desc").ok()).isEqualTo("0 20 name: DESC,nick: DESC");
        http.get("/letters?sort=n1,email").hasErrors("query sort.0 alpha", "query sort.1 regex");
        http.get("/letters?sort=name,name").hasErrors("query sort distinct");
        http.get("/letters?sort=n,na,nb").hasErrors("query sort max");
    }

    @Test
    void sortableReadsTextAndLists() {
        assertThat(http.get("/text?sort=name,desc&order=name,email,desc").ok())
                .isEqualTo("[name, desc] name,email,desc");
        assertThat(http.get("/text?sort=name,desc&sort=email").ok()).isEqualTo("[name,desc, email] null");
        http.get("/text?sort=name,secret,desc&order=desc").hasErrors("query sort sortable", "query order sortable");
    }

    @Test
    void aCallFromJavaMeetsTheSameRules(@Autowired Listings listings) {
        ViolationException refusal = catchThrowableOfType(
                ViolationException.class,
                () -> listings.list(new Listings.Filter("a"), PageRequest.of(0, 51, Sort.by("secret"))));

        assertThat(refusal.violations()).map(Violation::toString).containsExactly("size: max", "sort: sortable");
        assertThat(listings.changed(Pageable.unpaged(Sort.by("NAME").descending())))
                .isEqualTo("0 5 name: DESC");
    }

    @Test
    void theTesterSendsTheParameters(@Autowired ApplicationContext context) {
        try (ValidationTester tester = ValidationTester.of(context, Listings.class)) {
            assertThat(tester.method("list")
                            .param("size", 51)
                            .param("sort", "name,desc")
                            .violations())
                    .map(entry -> entry.field() + " " + entry.code())
                    .containsExactly("size max");
        }
    }

    @Test
    void openApiShowsTheBoundsAndTheProperties() {
        JsonNode paths = http.get("/v3/api-docs").json().get("paths");

        for (String path : List.of("/users", "/documented")) {
            Map<String, JsonNode> parameters = parameters(paths, path);
            assertThat(parameters).containsKey("page").doesNotContainKey("pageable");
            assertThat(parameters.get("page").at("/schema/type").asString()).isEqualTo("integer");
            assertThat(parameters.get("size").at("/schema/maximum").asInt()).isEqualTo(50);
            assertThat(parameters.get("sort").get("description").asString()).contains("name, email");
            String pattern = parameters.get("sort").at("/schema/items/pattern").asString();
            assertThat("email,desc").matches(pattern);
            assertThat("secret").doesNotMatch(pattern);
        }
        assertThat(parameters(paths, "/two"))
                .containsOnlyKeys("a_page", "a_size", "a_sort", "b_page", "b_size", "b_sort");
    }

    static Map<String, JsonNode> parameters(JsonNode paths, String path) {
        return paths.get(path)
                .at("/get/parameters")
                .valueStream()
                .collect(Collectors.toMap(each -> each.get("name").asString(), each -> each));
    }
}
