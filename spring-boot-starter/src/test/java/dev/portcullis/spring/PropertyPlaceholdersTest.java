package dev.portcullis.spring;

import static dev.portcullis.spring.Contexts.PLAIN;
import static dev.portcullis.spring.Contexts.mistakeOf;
import static dev.portcullis.spring.Contexts.violationsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.portcullis.Portcullis;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class PropertyPlaceholdersTest {
    private static final ApplicationContextRunner STRICT = PLAIN.withPropertyValues("portcullis.doubtful-rules=fail");

    record Post(
            @Rules("max:${blog.title-length:80}") String title,
            @Rules("in:${blog.topics}") String topic) {}

    @Rules("max:${blog.title-length}")
    @Retention(RetentionPolicy.RUNTIME)
    @interface Brief {}

    @Rules("${blog.field}=min:${blog.title-length}")
    record Draft(@Brief String title, String text) {}

    static class Blog {
        @Validate
        public void post(Post post, Draft draft) {}

        @Validate(
                value = {"name=${blog.name-rules}|ascii", "code=regex:${blog.code}|max:3|msg:${blog.text} :input"},
                labels = "name=${blog.label}",
                messages = "name.alpha=:Attribute: ${blog.text}")
        public void sign(String name, String code) {}

        public void tag(@Validate("in:\"${blog.topics}\",x") String tag, @Rules("gt:${blog.floor:2}") int count) {}

        public void store(@Validate(schema = "${blog.schema}") Map<String, Object> data) {}
    }

    private final ApplicationContextRunner blog = STRICT.withBean(Blog.class)
            .withPropertyValues(
                    "blog.title-length=3",
                    "blog.topics=java, rust",
                    "blog.field=text",
                    "blog.name-rules=alpha|min:2",
                    "blog.code=[a-z]+|email",
                    "blog.text=No.",
                    "blog.label=pen name",
                    "blog.schema=entry",
                    "portcullis.schemas.entry.rules.id=required");

    private static List<String> messagesOf(Runnable call) {
        return catchThrowableOfType(ViolationException.class, call::run).violations().stream()
                .map(violation -> violation.message(Locale.ENGLISH))
                .toList();
    }

    @Test
    void fillsTheRulesOfTypesAndOfComposedAnnotations() {
        blog.run(context -> {
            Blog bean = context.getBean(Blog.class);
            bean.post(new Post("abc", "rust"), new Draft("abc", "abc"));

            assertThat(violationsOf(() -> bean.post(new Post("abcd", "go"), new Draft("abcd", "ab"))))
                    .containsExactly("post.title: max", "post.topic: in", "draft.title: max", "draft.text: min");
        });
    }

    @Test
    void aValueStaysInsideItsRule() {
        blog.run(context -> {
            Blog bean = context.getBean(Blog.class);
            bean.sign("ab", "abc");
            bean.tag("java, rust", 3);

            assertThat(violationsOf(() -> bean.sign("é", "abcd")))
                    .containsExactly("name: min", "name: ascii", "code: max");
            assertThat(violationsOf(() -> bean.tag("java", 2))).containsExactly("tag: in", "count: gt");
        });
    }

    @Test
    void fillsMessagesAndLabelsButNeverTheData() {
        blog.run(context -> assertThat(
                        messagesOf(() -> context.getBean(Blog.class).sign("a1", "${blog.label}")))
                .containsExactly("Pen name: No.", "No. ${blog.label}"));
    }

    static class Hints {
        @Validate(value = "text=required", messages = "required=Give a template such as ${path}.")
        void save(String text) {}

        void name(@Rules("required|msg:Give ${path}.") String text) {}

        void refuse(@Rules("not_in:\"${path}\"") String text) {}
    }

    @Test
    void aWordInAMessageIsNoEnvironmentVariable() {
        Contexts.PLAIN.withBean(Hints.class).run(context -> {
            assertThat(context.getEnvironment().getProperty("path")).isNotNull();
            assertThat(messagesOf(() -> context.getBean(Hints.class).save(null)))
                    .containsExactly("Give a template such as ${path}.");
            assertThat(messagesOf(() -> context.getBean(Hints.class).name(null)))
                    .containsExactly("Give ${path}.");
        });
    }

    @Test
    void aWordInAnArgumentFindsAnEnvironmentVariable() {
        Contexts.PLAIN
                .withBean(Hints.class)
                .run(context -> assertThat(
                                violationsOf(() -> context.getBean(Hints.class).refuse(System.getenv("PATH"))))
                        .containsExactly("text: not_in"));
    }

    @Test
    void fillsTheNameOfASchema() {
        blog.run(context -> assertThat(
                        violationsOf(() -> context.getBean(Blog.class).store(Map.of())))
                .containsExactly("data.id: required"));
    }

    @Test
    void theCompilerBeanFillsAnnotationsButNoRuleStringsFromCode() {
        blog.run(context -> {
            Portcullis portcullis = context.getBean(Portcullis.class);

            assertThat(portcullis.toJsonSchema(Schema.type(Post.class)).toString())
                    .contains("maxLength=3", "[java, rust]");
            assertThat(portcullis.compile(Schema.rules("in:${blog.field}")).isValid("${blog.field}"))
                    .isTrue();
        });
    }

    @Test
    void holdsWithTheApplicationsOwnCompiler() {
        blog.withBean(Portcullis.class, () -> Portcullis.builder().build())
                .run(context -> assertThat(
                                violationsOf(() -> context.getBean(Blog.class).tag("java", 3)))
                        .containsExactly("tag: in"));
    }

    @Test
    void aDefaultStandsInForAMissingProperty() {
        List<Violation> violations = Schema.type(Post.class)
                .compile()
                .validate(new Post("a".repeat(81), "${blog.topics}"))
                .violations();

        assertThat(violations).hasToString("[title: max]");
    }

    static class Templates {
        @Validate({
            "a=regex:^[${}]\\${2}[${a:b}]$",
            "b=starts_with:${|ends_with:}",
            "c=not_in:\"${jndi:ldap}\"|msg:Write ${name}."
        })
        public void save(String a, String b, String c) {}
    }

    @Test
    void textThatOnlyLooksLikeAPlaceholderKeepsItsMeaning() {
        STRICT.withBean(Templates.class).run(context -> {
            Templates bean = context.getBean(Templates.class);
            bean.save("{$$:", "${x}", "ldap");

            assertThat(messagesOf(() -> bean.save("{$$:", "${x}", "${jndi:ldap}")))
                    .containsExactly("Write ${name}.");
        });
    }

    static class Roles {
        @Validate({"a=in:${app.rolse}", "b=in:${app.plan:free}", "c=not_in:${app.empty}", "d=in:${app.bars}"})
        public void grant(String a, String b, String c, String d) {}
    }

    @Test
    void whatIsProbablyNotMeantIsDoubtful() {
        String[] properties = {"app.empty=", "app.bars=x|nullable"};

        assertThat(mistakeOf(STRICT.withBean(Roles.class).withPropertyValues(properties))
                        .getMessage())
                .contains(
                        "4 rules are doubtful",
                        "There is no property \"app.rolse\"",
                        "${app.plan:free} stays as it is and its default is not used",
                        "The property \"app.empty\" is empty",
                        "The property \"app.bars\" has a quote or a bar");
        PLAIN.withBean(Roles.class)
                .withPropertyValues(properties)
                .run(context -> assertThat(violationsOf(
                                () -> context.getBean(Roles.class).grant("${app.rolse}", "free", "c", "x")))
                        .containsExactly("b: in", "d: in"));
    }

    static class Limit {
        public void set(@Rules("max:${app.max}|${app.more:integer}") int size) {}
    }

    static class Unclosed {
        public void set(@Rules("in:\"${app.max}") String size) {}
    }

    @Test
    void aValueThatItsRuleCannotTakeStopsStartUp() {
        ApplicationContextRunner limit = PLAIN.withBean(Limit.class);

        assertThat(mistakeOf(limit).getMessage()).contains("${app.max}");
        assertThat(mistakeOf(limit.withPropertyValues("app.max=5|nullable")).getMessage())
                .contains("5|nullable");
        assertThat(mistakeOf(limit.withPropertyValues("app.max=5", "app.more=requird"))
                        .getMessage())
                .contains("There is no rule \"requird\"");
        assertThat(mistakeOf(limit.withPropertyValues("app.max=${app.other}")).getMessage())
                .contains("The property \"app.max\" has a placeholder");
        assertThat(mistakeOf(PLAIN.withBean(Unclosed.class)).getMessage()).contains("in:\"${app.max}");
    }
}
