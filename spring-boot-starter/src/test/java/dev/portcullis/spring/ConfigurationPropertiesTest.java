package dev.portcullis.spring;

import static dev.portcullis.spring.Contexts.PLAIN;
import static dev.portcullis.spring.Contexts.mistakeOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.spi.Check;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.context.properties.bind.Name;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.unit.DataSize;

@ExtendWith(OutputCaptureExtension.class)
class ConfigurationPropertiesTest {
    private static final String FAIL = "portcullis.doubtful-rules=fail";

    @ConfigurationProperties("app.mail")
    record MailProperties(
            @Rules("required|email") String from,
            @Rules("between:1,25") @DefaultValue("10") int maxSize,
            List<@Rules("email") String> copyTo) {}

    @EnableConfigurationProperties(MailProperties.class)
    static class Mail {}

    private static ApplicationContextRunner with(Class<?> configuration, String... properties) {
        return PLAIN.withUserConfiguration(configuration).withPropertyValues(properties);
    }

    /** The report with which the application fails to start, when doubtful rules stop it. */
    private static String report(ApplicationContextRunner runner) {
        return mistakeOf(runner.withPropertyValues(FAIL)).getMessage();
    }

    private static void assertStarts(ApplicationContextRunner runner) {
        runner.withPropertyValues(FAIL).run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void validValuesStartInSilence(CapturedOutput log) {
        assertStarts(with(Mail.class, "app.mail.from=shop@example.com"));

        assertThat(log).doesNotContain("Doubtful rule").doesNotContain("BeanPostProcessorChecker");
    }

    @Test
    void badValueIsAWarningThatNamesThePropertyAndItsLine(@TempDir Path directory, CapturedOutput log)
            throws IOException {
        Files.writeString(directory.resolve("application.yml"), """
                app:
                  mail:
                    from: shop@example.com
                    maxSize: 987654321
                """);

        Contexts.configuredBy(directory)
                .withUserConfiguration(Mail.class)
                .run(context -> assertThat(context.getBean(MailProperties.class).maxSize())
                        .isEqualTo(987654321));

        assertThat(log.getAll())
                .containsOnlyOnce("Doubtful rule")
                .contains("Doubtful rule: app.mail.max-size (")
                .contains("application.yml] - 4:14): This property fails the rule \"between\". "
                        + "The max size must be between 1 and 25. Correct the configuration.")
                .doesNotContain("987654321");
    }

    @Test
    void failedStartListsEveryBadProperty() {
        String report = report(with(Mail.class, "app.mail.max-size=0", "app.mail.copy-to=a@example.com,secret"));

        assertThat(report)
                .contains("3 rules are doubtful")
                .contains("app.mail.from: This property fails the rule \"required\"")
                .contains("app.mail.max-size (\"app.mail.max-size\" from property source")
                .contains("app.mail.copy-to[1] (\"app.mail.copy-to\" from property source")
                .doesNotContain("secret");
    }

    @Test
    void environmentVariableIsNamedAsTheOrigin() {
        ApplicationContextRunner runner = with(Mail.class)
                .withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new SystemEnvironmentPropertySource(
                                StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME,
                                Map.of("APP_MAIL_FROM", "secret"))));

        assertThat(report(runner)).contains("app.mail.from (", "APP_MAIL_FROM").doesNotContain("secret");
    }

    public static class Server {
        @Rules("between:1,65535")
        private int port = 25;

        public int getPort() {
            return port;
        }

        public void setPort(int port) {
            this.port = port;
        }
    }

    @ConfigurationProperties("app.cluster")
    public static class ClusterProperties {
        private final Server mainServer = new Server();
        private final List<Server> spares = new ArrayList<>();
        private final Map<String, Server> byRegion = new LinkedHashMap<>();

        @Name("default")
        @Rules("alpha")
        private String fallback;

        private List<String> admins = List.of();

        public Server getMainServer() {
            return mainServer;
        }

        public List<Server> getSpares() {
            return spares;
        }

        public Map<String, Server> getByRegion() {
            return byRegion;
        }

        public String getFallback() {
            return fallback;
        }

        public void setFallback(String fallback) {
            this.fallback = fallback;
        }

        public List<String> getAdmins() {
            return admins;
        }

        // Rules in a method's signature put the bean behind a proxy.
        public void setAdmins(List<@Rules("email") String> admins) {
            this.admins = admins;
        }
    }

    @EnableConfigurationProperties(ClusterProperties.class)
    static class Cluster {}

    @Test
    void javaBeanIsCheckedThroughObjectsListsAndMaps() {
        String report = report(with(
                Cluster.class,
                "app.cluster.main-server.port=0",
                "app.cluster.spares[0].port=1",
                "app.cluster.spares[1].port=0",
                "app.cluster.by-region.euWest.port=0",
                "app.cluster.by-region[us.east].port=0",
                "app.cluster.default=1",
                "app.cluster.admins[0]=root"));

        assertThat(report)
                .contains("6 rules are doubtful")
                .contains(
                        "- app.cluster.main-server.port (",
                        "- app.cluster.spares[1].port (",
                        "- app.cluster.by-region.euWest.port (",
                        "- app.cluster.by-region[us.east].port (",
                        "- app.cluster.default (",
                        "- app.cluster.admins[0] (");
    }

    @ConfigurationProperties("app.pool")
    @Rules("maxSize=gte:minSize")
    record PoolProperties(
            int minSize,
            int maxSize,
            @Name("for") @Rules("in:read,write") String purpose) {}

    @EnableConfigurationProperties(PoolProperties.class)
    static class Pool {}

    @Test
    void rulesOnTheClassCompareProperties() {
        assertThat(report(with(Pool.class, "app.pool.min-size=5", "app.pool.max-size=4", "app.pool.for=fun")))
                .contains("- app.pool.max-size (", "\"gte\"", "- app.pool.for (");
    }

    /** Stands for a library's class, which can't be annotated. */
    public static class Client {
        private String baseUrl;

        public String getBaseUrl() {
            return baseUrl;
        }

        public void setBaseUrl(String baseUrl) {
            this.baseUrl = baseUrl;
        }
    }

    @EnableConfigurationProperties
    static class BeanMethods {
        @Bean
        @ConfigurationProperties("app.client")
        @Rules("baseUrl=required|url")
        Client client() {
            return new Client();
        }

        @Bean
        @ConfigurationProperties("app.first")
        Server first() {
            return new Server();
        }

        @Bean
        @ConfigurationProperties("app.second")
        Object second() {
            return new Server();
        }

        @Bean
        @ConfigurationProperties("app.links")
        Map<String, @Rules("url") String> links() {
            return new LinkedHashMap<>();
        }

        @Bean
        Server unbound() {
            Server server = new Server();
            server.setPort(0);
            return server;
        }
    }

    @Test
    void beanMethodGivesThePrefixAndMayAddRules() {
        assertThat(report(with(BeanMethods.class, "app.first.port=0", "app.second.port=0", "app.links.home=x")))
                .contains("4 rules are doubtful")
                .contains("- app.client.base-url: ", "- app.first.port (", "- app.second.port (", "- app.links.home (");
    }

    @EnableConfigurationProperties(MailProperties.class)
    static class Early {
        @Bean
        static BeanFactoryPostProcessor reader() {
            return beans -> beans.getBean(MailProperties.class);
        }
    }

    @Test
    void beanThatIsBoundBeforeAnyPostProcessorIsChecked() {
        assertThat(report(with(Early.class, "app.mail.from=x"))).startsWith("app.mail.from (");
    }

    @EnableConfigurationProperties
    static class Late {
        @Bean
        @Lazy
        @ConfigurationProperties("app.lazy")
        Server lazy() {
            return new Server();
        }

        @Bean
        @Scope(scopeName = "prototype", proxyMode = ScopedProxyMode.TARGET_CLASS)
        @ConfigurationProperties("app.scoped")
        Server scoped() {
            return new Server();
        }
    }

    @Test
    void lazyBeanStaysLazyAndIsCheckedWhenItIsCreated(CapturedOutput log) {
        with(Late.class, "app.lazy.port=0").run(context -> {
            assertThat(context.getBeanFactory().containsSingleton("lazy")).isFalse();
            assertThat(log).doesNotContain("Doubtful rule");

            context.getBean("lazy");

            assertThat(log).contains("Doubtful rule: app.lazy.port (");
        });
    }

    @Test
    void lazyBeanStopsStartUpWhenDoubtsDo() {
        assertThat(report(with(Late.class, "app.lazy.port=0"))).startsWith("app.lazy.port (");
        assertThat(report(with(Mail.class)
                        .withInitializer(context ->
                                context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor()))))
                .startsWith("app.mail.from: ");
    }

    @Test
    void lazyBeanThatBootCannotBindStillDoesNotStopStartUp() {
        assertStarts(with(Late.class, "app.lazy.port=many"));
    }

    @Test
    void scopedBeanIsLoggedOnceAndFailsNoCall(CapturedOutput log) {
        with(Late.class, "app.scoped.port=0", FAIL).run(context -> {
            Server server = context.getBean("scoped", Server.class);

            assertThat(server.getPort() + server.getPort()).isZero();
            assertThat(log.getAll()).containsOnlyOnce("Doubtful rule: app.scoped.port (");
        });
    }

    @ConfigurationProperties("app.typo")
    record TypoProperties(@Rules("requird") String name) {}

    @EnableConfigurationProperties(TypoProperties.class)
    static class Typo {}

    @Test
    void mistakeInTheRulesIsOnlyDoubtful(CapturedOutput log) {
        with(Typo.class).run(context -> assertThat(context).hasNotFailed());

        assertThat(log)
                .contains("TypoProperties.name: There is no rule \"requird\". "
                        + "The properties under \"app.typo\" are not checked. Did you mean \"required\"?");
        assertThat(report(with(Typo.class))).contains("There is no rule \"requird\"");
    }

    @ConfigurationProperties("app.limits")
    record LimitProperties(
            @Rules("email") Integer count,
            @Rules("max:10") DataSize size,
            @Rules("max:10MB") DataSize total) {}

    @EnableConfigurationProperties(LimitProperties.class)
    static class Limits {}

    @Test
    void ruleThatDoesNotFitItsTypeIsDoubtful() {
        assertThat(report(with(Limits.class)))
                .contains("LimitProperties.count: The rule \"email\" cannot fit the type Integer.")
                .contains("app.limits.size: No built-in rule can measure a DataSize.", "total: ");
    }

    @ConfigurationProperties("app.upload")
    record UploadProperties(
            @Rules("required|small") DataSize size,
            @Rules("max:PT1M") Duration timeout) {}

    @EnableConfigurationProperties(UploadProperties.class)
    static class Uploads {
        @Bean
        Check small() {
            return Check.of(DataSize.class, size -> size.toMegabytes() <= 10);
        }
    }

    @Test
    void durationTakesBoundsAndDataSizeATypedCheck() {
        assertStarts(with(Uploads.class, "app.upload.size=10MB", "app.upload.timeout=60s"));
        assertThat(report(with(Uploads.class, "app.upload.size=1GB", "app.upload.timeout=61s")))
                .contains("2 rules are doubtful", "- app.upload.size (", "- app.upload.timeout (");
    }

    record Tag(@Rules("trim|lower|alpha") String name) {}

    @ConfigurationProperties("app.shop")
    record ShopProperties(
            List<Tag> tags,
            boolean open,
            @Rules("exclude_unless:open,true") String greeting) {}

    @EnableConfigurationProperties(ShopProperties.class)
    static class Shop {}

    @Test
    void valueThatARuleWouldChangeIsReportedAndKept() {
        ApplicationContextRunner runner =
                with(Shop.class, "app.shop.tags[0].name=tea", "app.shop.tags[1].name=CAKE", "app.shop.greeting=Hi");

        runner.run(context ->
                assertThat(context.getBean(ShopProperties.class).tags()).contains(new Tag("CAKE")));
        assertThat(report(runner))
                .contains("2 rules are doubtful", "- app.shop.tags[1].name (", "- app.shop.greeting (")
                .contains("would change this property, but the bean keeps what Boot bound")
                .doesNotContainIgnoringCase("cake");
    }

    @Test
    void transformThatChangesNothingIsNotReported() {
        assertStarts(with(Shop.class, "app.shop.tags[0].name=tea"));
    }

    record Attempt(@Rules("default:3") int maxCount) {}

    @ConfigurationProperties("app.retry")
    record RetryProperties(@Rules("default:fixed") String policy, List<Attempt> attempts) {}

    @EnableConfigurationProperties(RetryProperties.class)
    static class Retry {}

    @Test
    void defaultIsReportedOnceWhetherOrNotThePropertyIsSet() {
        for (String property : List.of("app.retry.policy=linear", "app.retry.attempts[0].max-count=1")) {
            assertThat(report(with(Retry.class, property)))
                    .contains("2 rules are doubtful")
                    .contains("app.retry.policy: A default in @Rules does not fill a configuration property.")
                    .contains("app.retry.attempts[*].max-count: A default");
        }
    }

    @ConfigurationProperties("app.key")
    record KeyProperties(
            @Rules("strong") String token,
            @DefaultValue("8") int shortest) {}

    @EnableConfigurationProperties(KeyProperties.class)
    static class Keys {
        @Bean
        Check strong(KeyProperties properties) {
            Check check = (value, context) -> {
                if (value.toString().startsWith("!")) {
                    throw new IllegalStateException("Cannot judge " + value);
                }
                return value.toString().length() >= properties.shortest();
            };
            return check.withMessage("\":input\" is weak.");
        }
    }

    @Test
    void customRuleMayDependOnThePropertiesAndCannotQuoteTheValue() {
        assertThat(report(with(Keys.class, "app.key.token=secret")))
                .contains("fails the rule \"strong\". \"******\" is weak.")
                .doesNotContain("secret");
    }

    @Test
    void ruleThatThrowsIsReportedWithoutItsText(CapturedOutput log) {
        with(Keys.class, "app.key.token=!secret")
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(log)
                .contains("\"app.key\" are not checked, because their rules threw java.lang.IllegalStateException")
                .doesNotContain("secret");
    }

    @Test
    void reportSaysThatItIsIncompleteAtTheLimitOnErrors() {
        assertThat(report(with(Mail.class, "portcullis.limits.errors=1", "app.mail.max-size=0")))
                .contains("app.mail: Checking stopped at the limit on errors.");
    }
}
