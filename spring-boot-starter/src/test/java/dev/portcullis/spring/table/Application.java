package dev.portcullis.spring.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.spi.HostResolver;
import dev.portcullis.spring.PortcullisCustomizer;
import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.Reply;
import dev.portcullis.spring.webflux.OnNetty;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.net.URLEncoder;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The columns' controllers on a server, their services behind proxies, and their types as schemas. */
final class Application implements AutoCloseable {

    private static final Pattern METHOD = Pattern.compile("\\bT(\\d+)(?:\\$Service)?\\.([A-Z]+)\\(");
    private static final Pattern FIELD = Pattern.compile("\\bf(\\d+)\\b");

    /** Its dates keep their offsets, as those of a query do. */
    private static final JsonMapper OBJECTS = JsonMapper.builder()
            .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
            .build();

    /** One rule on one type, by one way in. */
    record Cell(int column, int field, Way way) {}

    final Set<Cell> reported = new HashSet<>();
    private final ClassLoader loader;
    private final ConfigurableApplicationContext context;
    private final Http client;
    private final Map<Column, Validator> validators = new HashMap<>();

    Application(List<Column> columns, ClassLoader loader, WebApplicationType stack) {
        this.loader = loader;
        Logger log = (Logger) LoggerFactory.getLogger("dev.portcullis.DoubtfulRules");
        ListAppender<ILoggingEvent> warnings = new ListAppender<>();
        try {
            context = new SpringApplicationBuilder(new DefaultResourceLoader(loader), Beans.class)
                    .sources(stack == WebApplicationType.REACTIVE ? new Class<?>[] {OnNetty.class} : new Class<?>[0])
                    .sources(columns.stream()
                            .flatMap(column -> Stream.of(load(column, ""), load(column, "$Service")))
                            .toArray(Class<?>[]::new))
                    .initializers(starting -> {
                        // By now Boot has set up the logging, which drops any earlier appender.
                        warnings.start();
                        log.addAppender(warnings);
                        log.setAdditive(false);
                    })
                    .web(stack)
                    .properties(
                            "server.address=127.0.0.1",
                            "server.port=0",
                            "server.shutdown=immediate",
                            "server.max-http-request-header-size=1MB",
                            "server.netty.max-initial-line-length=1MB",
                            "spring.main.banner-mode=off",
                            "portcullis.limits.errors=1000")
                    .run();
        } finally {
            log.detachAppender(warnings);
            log.setAdditive(true);
        }
        warnings.list.forEach(warning -> report(warning.getFormattedMessage()));
        client = new Http(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
        for (Column column : columns) {
            Portcullis core = configure(Portcullis.builder())
                    .onDoubtfulRule(doubt -> Stream.of(Way.OBJECT, Way.DATA)
                            .forEach(way -> report(column.className() + "." + way + "() " + doubt.getMessage())))
                    .build();
            validators.put(column, core.compile(Schema.type(load(column, "$Ruled"))));
        }
    }

    /** The look-ups find everything, and reach neither a database nor a name server. */
    static Portcullis.Builder configure(Portcullis.Builder builder) {
        return builder.clock(Clock.fixed(Instant.parse("2026-06-15T12:00:00Z"), ZoneOffset.UTC))
                .maxErrors(1000)
                .lookups((table, column, id) -> queries -> {
                    BitSet found = new BitSet();
                    found.set(0, queries.size());
                    return found;
                })
                .hostResolver(new HostResolver() {
                    @Override
                    public boolean hasAddress(String host) {
                        return true;
                    }

                    @Override
                    public boolean acceptsMail(String domain) {
                        return true;
                    }
                });
    }

    private void report(String doubt) {
        Matcher field = FIELD.matcher(doubt);
        assertThat(field.find()).as("a field in: %s", doubt).isTrue();
        METHOD.matcher(doubt)
                .results()
                .forEach(method -> reported.add(new Cell(
                        Integer.parseInt(method.group(1)),
                        Integer.parseInt(field.group(1)),
                        Way.valueOf(method.group(2)))));
    }

    private Class<?> load(Column column, String nested) {
        return ClassUtils.resolveClassName(Column.PACKAGE + "." + column.className() + nested, loader);
    }

    /** The fields that are refused, or null if the data cannot come this way. */
    Set<String> refused(Column column, Way way, ObjectNode data) throws ReflectiveOperationException {
        String path = "/" + column.className() + "/" + way;
        String fields = way == Way.QUERY || way == Way.FORM ? encoded(column.type(), data) : "";
        if (fields == null || (way == Way.DATA && data.valueStream().anyMatch(column.type()::needsMapper))) {
            return null;
        }
        Validator core = validators.get(column);
        return switch (way) {
            case BODY -> refused(client.post(path, data.toString()));
            case QUERY -> refused(client.get(path + "?" + fields));
            case FORM -> refused(client.form(path, fields));
            case SERVICE -> refused(call(column, OBJECTS.treeToValue(data, load(column, "$Plain"))));
            case OBJECT ->
                refused(core.validate(OBJECTS.treeToValue(data, load(column, "$Ruled")))
                        .violations());
            case DATA -> refused(core.validate(data).violations());
        };
    }

    private static String encoded(JavaType type, ObjectNode data) {
        StringJoiner fields = new StringJoiner("&");
        for (Map.Entry<String, JsonNode> field : data.properties()) {
            JsonNode value = field.getKey().equals("all") ? field.getValue().get(0) : field.getValue();
            List<String> texts = field.getKey().equals("flag") ? List.of("true") : type.texts(value);
            if (texts == null) {
                return null;
            }
            texts.forEach(text -> fields.add(field.getKey() + "=" + URLEncoder.encode(text, UTF_8)));
        }
        return fields.toString();
    }

    private List<Violation> call(Column column, Object plain) throws ReflectiveOperationException {
        List<Object> arguments = new ArrayList<>();
        for (RecordComponent component : plain.getClass().getRecordComponents()) {
            arguments.add(component.getAccessor().invoke(plain));
        }
        Class<?> service = load(column, "$Service");
        try {
            service.getDeclaredMethods()[0].invoke(context.getBean(service), arguments.toArray());
            return List.of();
        } catch (InvocationTargetException thrown) {
            if (thrown.getCause() instanceof ViolationException invalid) {
                return invalid.violations();
            }
            throw thrown;
        }
    }

    private static Set<String> refused(Reply reply) {
        if (reply.status() != 200 && reply.status() != 400) {
            return Set.of(reply.text());
        }
        return fieldsOf(reply.json()
                .path("errors")
                .valueStream()
                .map(error -> error.path("field").asString()));
    }

    private static Set<String> refused(List<Violation> violations) {
        return fieldsOf(violations.stream().map(Violation::path));
    }

    private static Set<String> fieldsOf(Stream<String> paths) {
        return paths.map(path -> path.replaceFirst("[.\\[].*", "")).collect(Collectors.toSet());
    }

    @Override
    public void close() {
        context.close();
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class Beans {

        @Bean
        PortcullisCustomizer fixedSurroundings() {
            return Application::configure;
        }
    }
}
