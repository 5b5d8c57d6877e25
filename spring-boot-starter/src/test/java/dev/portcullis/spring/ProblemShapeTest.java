package dev.portcullis.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.Reply;
import dev.portcullis.spring.webflux.OnNetty;
import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.converter.json.JacksonJsonHttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientResponseException;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.DefaultTyping;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** The documented problem on both web stacks, whatever the application's mapper is set to. */
class ProblemShapeTest {

    private static final String STANDARD = """
            "type": "/problems/validation", "title": "Validation failed", "status": 400,
            "detail": "1 value is invalid.", "instance": "/count",
            "errors": [{"in": "query", "field": "count", "code": "min", "params": {"min": 1},
                        "detail": "The count must be at least 1."}]""";

    enum Mapper {
        WITHOUT_THE_MIX_IN(builder -> builder),
        RENAMING(builder -> builder.propertyNamingStrategy(PropertyNamingStrategies.UPPER_SNAKE_CASE)),
        WRAPPING(builder -> builder.enable(SerializationFeature.WRAP_ROOT_VALUE)),
        TYPING(ProblemShapeTest::withDefaultTyping),
        TYPING_BY_A_MODULE(builder -> builder.addModule(new Typing())),
        TRIMMING_AND_SORTING(builder -> builder.changeDefaultPropertyInclusion(usual ->
                        JsonInclude.Value.construct(JsonInclude.Include.NON_EMPTY, JsonInclude.Include.NON_EMPTY))
                .changeDefaultVisibility(visible -> visible.withFieldVisibility(Visibility.ANY))
                .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
                .enable(SerializationFeature.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED)),
        QUOTING_NUMBERS(builder -> builder.enable(JsonWriteFeature.WRITE_NUMBERS_AS_STRINGS)
                .addModule(new SimpleModule().addSerializer(Number.class, ToStringSerializer.instance))),
        WITH_ITS_OWN_MIX_IN(builder -> builder.addMixIn(ProblemDetail.class, Terse.class)),
        IGNORING_ANNOTATIONS(builder -> builder.disable(MapperFeature.USE_ANNOTATIONS));

        @SuppressWarnings("ImmutableEnumChecker") // The lambdas have no state.
        private final UnaryOperator<JsonMapper.Builder> settings;

        Mapper(UnaryOperator<JsonMapper.Builder> settings) {
            this.settings = settings;
        }

        JsonMapper build() {
            return settings.apply(JsonMapper.builder()).build();
        }
    }

    @JsonIgnoreProperties({"type", "instance"})
    interface Terse {}

    /** Turns default typing on when a mapper is built, as Spring Security's modules do. */
    static class Typing extends SimpleModule {
        private static final long serialVersionUID = 1L;

        @Override
        public void setupModule(SetupContext context) {
            withDefaultTyping((JsonMapper.Builder) context.getOwner());
        }
    }

    public record Contact(String teamName, LocalDate since) {}

    public static class TicketProblem extends ProblemDetail {
        private static final long serialVersionUID = 1L;

        TicketProblem(ProblemDetail problem) {
            super(problem);
        }

        public String getTicket() {
            return "T-1";
        }
    }

    /** Each path asks the customizer for something else. */
    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class Application {

        @Bean
        ProblemCustomizer byPath() {
            return (problem, errors, locale) -> switch (problem.getInstance().getPath()) {
                case "/members" -> {
                    problem.setProperty("traceId", null);
                    problem.setProperty("helpLinks", new ArrayList<>(List.of("/a", "/b")));
                    yield problem;
                }
                case "/contact" -> {
                    problem.setProperty("contactUs", new Contact("Shop", LocalDate.of(2020, 1, 2)));
                    yield problem;
                }
                case "/fresh" -> {
                    ProblemDetail fresh = ProblemDetail.forStatus(HttpStatus.CONFLICT);
                    fresh.setInstance(problem.getInstance());
                    fresh.setProperty("firstCode", errors.get(0).code());
                    yield fresh;
                }
                case "/subclass" -> new TicketProblem(problem);
                case "/other" -> new Contact("Shop", LocalDate.of(2020, 1, 2));
                default -> problem;
            };
        }
    }

    @RestController
    static class Endpoints {

        @GetMapping({"/count", "/members", "/contact", "/fresh", "/subclass", "/other", "/enveloped", "/retyped"})
        void count(@RequestParam @Validate("min:1") int count) {}

        @GetMapping("/many")
        void many(@RequestParam @Validate("min:1") int a, @RequestParam @Validate("min:1") int b) {}

        @GetMapping("/own")
        ProblemDetail own() {
            return ownProblem();
        }
    }

    @RestControllerAdvice
    static class Stamping implements ResponseBodyAdvice<Object> {

        @Override
        public boolean supports(MethodParameter returned, Class<? extends HttpMessageConverter<?>> converter) {
            return converter == JacksonJsonHttpMessageConverter.class;
        }

        @Override
        public Object beforeBodyWrite(
                Object body,
                MethodParameter returned,
                MediaType type,
                Class<? extends HttpMessageConverter<?>> converter,
                ServerHttpRequest request,
                ServerHttpResponse response) {
            ((ProblemDetail) body).setProperty("ticketed", body instanceof TicketProblem);
            if (request.getURI().getPath().equals("/retyped")) {
                response.getHeaders().setContentType(MediaType.APPLICATION_JSON);
            }
            return request.getURI().getPath().equals("/enveloped") ? Map.of("failure", body) : body;
        }
    }

    static Stream<Arguments> stacksAndMappers() {
        return Stream.of(WebApplicationType.SERVLET, WebApplicationType.REACTIVE)
                .flatMap(stack -> Arrays.stream(Mapper.values()).map(mapper -> Arguments.of(stack, mapper)));
    }

    @ParameterizedTest
    @MethodSource("stacksAndMappers")
    void keepsItsShapeAndLeavesOtherResponsesToTheMapper(WebApplicationType stack, Mapper settings) {
        JsonMapper mapper = settings.build();
        try (Server server = Server.start(stack, mapper)) {
            assertDocumentedShape(server);

            assertThat(server.get("/own").text()).isEqualTo(mapper.writeValueAsString(ownProblem()));
            assertThat(server.get("/other").text())
                    .isEqualTo(mapper.writeValueAsString(new Contact("Shop", LocalDate.of(2020, 1, 2))));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void hasTheSameShapeWithBootsMapper(WebApplicationType stack) {
        try (Server server = Server.start(stack, null)) {
            assertDocumentedShape(server);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SERVLET", "REACTIVE"})
    void theApplicationsMapperWritesTheValuesThatACustomizerAdds(WebApplicationType stack) {
        try (Server server = Server.start(stack, Mapper.RENAMING.build())) {
            assertThat(server.get("/contact").json().path("contactUs"))
                    .isEqualTo(object("\"TEAM_NAME\": \"Shop\", \"SINCE\": \"2020-01-02\""));
            assertThat(server.get("/subclass").json().path("TICKET").asString()).isEqualTo("T-1");
        }
    }

    @Test
    void winsOverTheApplicationsSerializerForProblems() {
        JsonMapper mapper = JsonMapper.builder()
                .addModule(new SimpleModule().addSerializer(ProblemDetail.class, ToStringSerializer.instance))
                .build();
        try (Server server = Server.start(WebApplicationType.SERVLET, mapper)) {
            assertThat(server.get("/count").json()).isEqualTo(standard("/count", ""));
            assertThat(server.get("/own").text()).startsWith("\"ProblemDetail[");
        }
    }

    @Test
    void aMapperThatCannotBeCopiedStillWritesIt() {
        JsonMapper mapper = new JsonMapper() {
            @Override
            @SuppressWarnings("unchecked") // As in JsonMapper, which narrows a generic return type.
            public Builder rebuild() {
                throw new UnsupportedOperationException();
            }
        };
        try (Server server = Server.start(WebApplicationType.SERVLET, mapper)) {
            assertDocumentedShape(server);
        }
    }

    @Test
    void bodyAdviceCanChangeOrWrapTheProblem() {
        try (Server server = Server.start(WebApplicationType.SERVLET, Mapper.RENAMING.build(), Stamping.class)) {
            String stamp = ", \"ticketed\": false";

            assertThat(server.get("/count").json()).isEqualTo(standard("/count", stamp));
            assertThat(server.get("/retyped").json()).isEqualTo(standard("/retyped", stamp));
            assertThat(server.get("/enveloped").json().path("failure")).isEqualTo(standard("/enveloped", stamp));
        }
    }

    @Test
    void bodyAdviceSeesACustomizersSubclassWithBootsMapper() {
        try (Server server = Server.start(WebApplicationType.SERVLET, null, Stamping.class)) {
            assertThat(server.get("/subclass").json())
                    .isEqualTo(standard("/subclass", ", \"ticket\": \"T-1\", \"ticketed\": true"));
        }
    }

    private static void assertDocumentedShape(Server server) {
        assertThat(server.get("/count").hasErrors("query count min").text())
                .isEqualTo(standard("/count", "").toString());
        assertThat(server.get("/members").json())
                .isEqualTo(standard("/members", ", \"traceId\": null, \"helpLinks\": [\"/a\", \"/b\"]"));
        assertThat(server.get("/fresh").json()).isEqualTo(object("""
                "title": "Conflict", "status": 409, "instance": "/fresh", "firstCode": "min"
                """));
        JsonNode subclass = server.get("/subclass").json();
        assertThat(subclass.properties())
                .containsAll(standard("/subclass", "").properties())
                .hasSize(7);
        assertThat(subclass.valueStream().map(JsonNode::toString)).contains("\"T-1\"");

        RestClient client = RestClient.create("http://127.0.0.1:" + server.port());
        ValidationProblem read = catchThrowableOfType(
                        RestClientResponseException.class,
                        () -> client.get().uri("/many?a=0&b=0").retrieve().toBodilessEntity())
                .getResponseBodyAs(ValidationProblem.class);
        assertThat(read.messagesByField()).containsOnlyKeys("a");
        assertThat(read.truncated()).isTrue();
    }

    private static JsonMapper.Builder withDefaultTyping(JsonMapper.Builder builder) {
        return builder.activateDefaultTyping(
                BasicPolymorphicTypeValidator.builder().allowIfSubType("java.").build(),
                DefaultTyping.NON_FINAL,
                JsonTypeInfo.As.PROPERTY);
    }

    private static ProblemDetail ownProblem() {
        ProblemDetail problem = ProblemDetail.forStatus(HttpStatus.GONE);
        problem.setInstance(URI.create("/own"));
        problem.setProperty("sinceYear", 2020);
        return problem;
    }

    private static JsonNode standard(String path, String moreMembers) {
        return object(STANDARD.replace("/count", path) + moreMembers);
    }

    private static JsonNode object(String members) {
        return JsonMapper.shared().readTree("{" + members + "}");
    }

    private record Server(ConfigurableApplicationContext context) implements AutoCloseable {

        /** With Boot's own mapper if {@code mapper} is null. */
        static Server start(WebApplicationType stack, JsonMapper mapper, Class<?>... beans) {
            SpringApplicationBuilder application = new SpringApplicationBuilder(Application.class, Endpoints.class)
                    .sources(beans)
                    .web(stack)
                    .bannerMode(Banner.Mode.OFF);
            if (stack == WebApplicationType.REACTIVE) {
                application.sources(OnNetty.class);
            }
            if (mapper != null) {
                application.initializers(
                        context -> ((GenericApplicationContext) context).registerBean(JsonMapper.class, () -> mapper));
            }
            return new Server(application.run(
                    "--server.address=127.0.0.1",
                    "--server.port=0",
                    "--server.shutdown=immediate",
                    "--portcullis.limits.errors=1"));
        }

        int port() {
            return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
        }

        Reply get(String path) {
            return new Http(port()).get(path + "?count=0");
        }

        @Override
        public void close() {
            context.close();
        }
    }
}
