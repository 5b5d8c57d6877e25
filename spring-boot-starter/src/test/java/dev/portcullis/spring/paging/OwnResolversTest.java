package dev.portcullis.spring.paging;

import static dev.portcullis.UnknownFields.REJECT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import dev.portcullis.spring.Validate;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import dev.portcullis.spring.autoconfigure.PortcullisWebMvcAutoConfiguration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.http.converter.autoconfigure.HttpMessageConvertersAutoConfiguration;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.core.MethodParameter;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import tools.jackson.databind.json.JsonMapper;

/** Whatever an application's own resolver makes of a request must meet the rules. */
class OwnResolversTest {

    record Resolver(Function<NativeWebRequest, Pageable> make)
            implements HandlerMethodArgumentResolver, WebMvcConfigurer {
        @Override
        public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
            resolvers.add(this);
        }

        @Override
        public boolean supportsParameter(MethodParameter parameter) {
            return parameter.getParameterType() == Pageable.class;
        }

        @Override
        public Object resolveArgument(
                MethodParameter parameter,
                ModelAndViewContainer model,
                NativeWebRequest web,
                WebDataBinderFactory binders) {
            return make.apply(web);
        }
    }

    @RestController
    static class Ruled {
        @GetMapping("/")
        @Validate(
                value = {"page=max:100", "size=max:50", "sort=lower|sortable:name"},
                unknownFields = REJECT)
        String list(Pageable page) {
            return page.isPaged() ? page.getPageNumber() + " " + page.getPageSize() + " " + page.getSort() : "unpaged";
        }
    }

    @RestController
    static class Unruled {
        @GetMapping("/")
        @Validate("name=max:3")
        String list(@RequestParam String name, Pageable page) {
            return name;
        }
    }

    private static WebApplicationContextRunner application(
            Class<?> controller, Function<NativeWebRequest, Pageable> make) {
        return new WebApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(
                        PortcullisAutoConfiguration.class,
                        PortcullisWebMvcAutoConfiguration.class,
                        WebMvcAutoConfiguration.class,
                        JacksonAutoConfiguration.class,
                        HttpMessageConvertersAutoConfiguration.class))
                .withUserConfiguration(controller)
                .withBean(Resolver.class, () -> new Resolver(make));
    }

    /** Each query must get its answer, or its errors as "field code". */
    private static void assertAnswers(Function<NativeWebRequest, Pageable> make, Map<String, String> expected) {
        application(Ruled.class, make).run(context -> {
            for (Map.Entry<String, String> each : expected.entrySet()) {
                assertThat(answer(context, each.getKey())).as(each.getKey()).isEqualTo(each.getValue());
            }
        });
    }

    private static String answer(WebApplicationContext context, String query) throws Exception {
        MockHttpServletResponse response = MockMvcBuilders.webAppContextSetup(context)
                .build()
                .perform(get("/?" + query))
                .andReturn()
                .getResponse();
        return response.getStatus() == 200
                ? response.getContentAsString()
                : JsonMapper.shared()
                        .readTree(response.getContentAsString())
                        .get("errors")
                        .valueStream()
                        .map(error -> error.get("field").asString() + " "
                                + error.get("code").asString())
                        .collect(Collectors.joining(", "));
    }

    private static int number(@Nullable String text, int otherwise) {
        return text == null ? otherwise : Integer.parseInt(text);
    }

    private static PageRequest usual(Function<String, @Nullable String> parameters) {
        String sort = parameters.apply("sort");
        return PageRequest.of(
                number(parameters.apply("page"), 0),
                number(parameters.apply("size"), 20),
                sort == null ? Sort.unsorted() : Sort.by(sort));
    }

    @Test
    void eachNameOfAPartIsChecked() {
        Map<String, String> others = Map.of("page", "p", "size", "limit", "sort", "orderBy");
        assertAnswers(
                web -> usual(name -> web.getParameter(web.getParameter(name) == null ? others.get(name) : name)),
                Map.of(
                        "size=51&sort=secret", "size max, sort sortable",
                        "p=101&limit=51&orderBy=secret", "p max, limit max, orderBy sortable",
                        "limit=5&orderBy=NAME", "0 5 name: ASC"));
    }

    @Test
    void unpagedIsTooLarge() {
        assertAnswers(
                web -> web.getParameter("all") != null || "-1".equals(web.getParameter("size"))
                        ? Pageable.unpaged()
                        : usual(web::getParameter),
                Map.of(
                        "size=-1",
                        "size min",
                        "all=true",
                        "size max",
                        "all=true&size=5",
                        "size max",
                        "",
                        "0 20 UNSORTED"));
    }

    @Test
    void parametersMayComeFromTheCurrentRequestOrItsMap() {
        Map<String, String> expected =
                Map.of("page=101&size=51&sort=secret", "page max, size max, sort sortable", "page=2", "2 20 UNSORTED");
        assertAnswers(
                web -> usual(
                        ((ServletRequestAttributes) RequestContextHolder.currentRequestAttributes()).getRequest()
                                ::getParameter),
                expected);
        assertAnswers(
                web -> usual(name -> web.getParameterMap().containsKey(name)
                        ? web.getParameterMap().get(name)[0]
                        : null),
                expected);
        assertAnswers(
                web -> {
                    Map<String, String[]> copy = Map.copyOf(web.getParameterMap());
                    return usual(name -> copy.containsKey(name) ? copy.get(name)[0] : null);
                },
                expected);
    }

    private static Pageable fromOffset(NativeWebRequest web) {
        int limit = number(web.getParameter("limit"), 10);
        String by = web.getParameter("by");
        return PageRequest.of(
                number(web.getParameter("offset"), 0) / limit, limit, by == null ? Sort.unsorted() : Sort.by(by));
    }

    @Test
    void aPartWithoutAParameterIsJudgedAndReported() {
        assertAnswers(
                OwnResolversTest::fromOffset,
                Map.of(
                        "offset=1010", "page max",
                        "offset=1000", "100 10 UNSORTED",
                        "limit=0", "limit min",
                        "offset=7&limit=51&by=id&size=1", "limit max, by sortable, size prohibited"));
        application(Ruled.class, OwnResolversTest::fromOffset)
                .withPropertyValues("portcullis.doubtful-rules=fail")
                .run(context -> assertThat(context).getFailure().hasMessageContaining("that sets the page"));
    }

    @Test
    void aSortIsJudgedThoughTheResolverRefusesUnknownProperties() {
        assertAnswers(
                web -> usual(name -> {
                    String text = web.getParameter(name.equals("sort") ? "by" : name);
                    return name.equals("sort") && text != null && !text.matches("name|secret") ? null : text;
                }),
                Map.of("by=secret", "sort sortable", "by=name", "0 20 name: ASC"));
    }

    @Test
    void aPartThatCountsOnlyWithAnotherIsFound() {
        assertAnswers(
                web -> web.getParameter("size") == null || web.getParameter("page") == null
                        ? Pageable.unpaged()
                        : usual(web::getParameter),
                Map.of(
                        "page=1&size=5&sort=name", "1 5 name: ASC",
                        "size=5&sort=secret", "sort sortable",
                        "page=1&size=51", "size max"));
    }

    @Test
    void aPropertyThatIsAlwaysAddedIsNotTheClients() {
        assertAnswers(
                web -> {
                    PageRequest page = usual(web::getParameter);
                    return page.withSort(page.getSort().and(Sort.by("id").descending()));
                },
                Map.of("sort=NAME", "0 20 name: ASC,id: DESC", "", "0 20 id: DESC", "sort=id", "sort sortable"));
    }

    @Test
    void theResolverIsNotCalledAtStartUpWithoutRulesOnPaging() {
        AtomicInteger calls = new AtomicInteger();
        application(Unruled.class, web -> PageRequest.ofSize(calls.incrementAndGet()))
                .run(context -> {
                    assertThat(answer(context, "name=a")).isEqualTo("a");
                    assertThat(calls).hasValue(1);
                });
    }
}
