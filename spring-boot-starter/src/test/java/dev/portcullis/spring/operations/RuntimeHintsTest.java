package dev.portcullis.spring.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.reflection;
import static org.springframework.aot.hint.predicate.RuntimeHintsPredicates.resource;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import dev.portcullis.spring.ValidationProblem;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import dev.portcullis.spring.internal.problem.ProblemSerializer;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aot.generate.DefaultGenerationContext;
import org.springframework.aot.generate.InMemoryGeneratedFiles;
import org.springframework.aot.generate.NameGenerator;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.TypeReference;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.aot.ApplicationContextAotGenerator;
import org.springframework.core.io.ClassPathResource;
import org.springframework.javapoet.ClassName;

/** Runs Spring's ahead-of-time processing on a small application. The sample app's build also runs the result. */
class RuntimeHintsTest {

    private static final String NAMED = "dev.portcullis.spring.operations.RuntimeHintsTest.";
    private static RuntimeHints hints;

    enum Carrier {
        POST
    }

    enum Size {
        SMALL
    }

    record Unrelated(String name) {}

    record Item(@Sku String sku, List<Item> parts) {}

    sealed interface Payment {}

    record Card(String number) implements Payment {}

    static class Parcel {
        Map<String, Item[]> items;
        Payment payment;
    }

    @Rules("alpha_dash")
    @Retention(RetentionPolicy.RUNTIME)
    @interface Sku {}

    record Label(String text) {}

    abstract static class Printer<T> {
        @ValidateTypes
        public void print(T document) {}
    }

    /** Its interface lacks the validated methods, so it needs a class proxy. */
    static class Shipping extends Printer<Label> implements Runnable {
        @Validate("carrier=enum:" + NAMED + "Carrier")
        public void ship(List<? extends Parcel> parcels, String carrier) {}

        public void note(Unrelated note) {}

        @Override
        public void run() {}
    }

    interface Tracking {
        void track(@Validate("uuid") String id);
    }

    static final class FinalTracking implements Tracking {
        @Override
        public void track(String id) {}
    }

    static class Unreachable {
        public final void track(@Validate("uuid") String id) {}
    }

    @ConfigurationProperties("app.post")
    static class PostProperties {
        @Rules("enum:" + NAMED + "Carrier")
        String carrier;
    }

    @Test
    void classesThatTheRulesOfPropertiesNameAreKept() {
        assertThat(reflection().onType(Carrier.class)).accepts(process(PostProperties.class));
    }

    private static RuntimeHints process(Class<?>... beans) {
        try (AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext()) {
            TestPropertyValues.of(
                            "portcullis.schemas.payment.json-schema=classpath:schemas/payment.json",
                            "portcullis.schemas.pet.json-schema=contracts/openapi.yml#/components/schemas/Pet",
                            "portcullis.schemas.invoice.cerberus=schemas/invoice.yml",
                            "portcullis.schemas.box.rules.size=exists:boxes|enum:" + NAMED + "Size",
                            "spring.messages.basename=http.messages")
                    .applyTo(context);
            context.register(PortcullisAutoConfiguration.class);
            context.register(beans);
            DefaultGenerationContext generation = new DefaultGenerationContext(
                    new NameGenerator(ClassName.get("example", "Application")), new InMemoryGeneratedFiles());
            new ApplicationContextAotGenerator().processAheadOfTime(context, generation);
            return generation.getRuntimeHints();
        }
    }

    @BeforeAll
    static void processOnce() {
        hints = process(Shipping.class, FinalTracking.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dev/portcullis/internal/message/messages_de.properties",
                "META-INF/services/dev.portcullis.internal.data.UploadKind",
                "org/apache/tika/mime/tika-mimetypes.xml",
                "dev/portcullis/internal/jsonschema/meta-schemas/draft-04/schema",
                "dev/portcullis/internal/jsonschema/meta-schemas/draft/2019-09/meta/core",
                "contracts/openapi.yml",
                "schemas/payment.json",
                "schemas/money.yml",
                "schemas/invoice.yml",
                "http/messages.properties",
                "http/messages_de.properties"
            })
    void theFilesThatAreReadAreKept(String path) {
        assertThat(new ClassPathResource(path).exists()).isTrue();
        assertThat(resource().forResource(path)).accepts(hints);
    }

    @ParameterizedTest
    @ValueSource(classes = {Parcel.class, Item.class, Card.class, Label.class, Sku.class, Carrier.class, Size.class})
    void theTypesThatValidationReachesAreKept(Class<?> type) {
        assertThat(reflection().onType(type)).accepts(hints);
    }

    @Test
    void theirMembersCanBeRead() {
        assertThat(reflection().onMethodInvocation(Shipping.class, "ship")).accepts(hints);
        assertThat(reflection().onMethodInvocation(Item.class, "sku")).accepts(hints);
        assertThat(reflection().onFieldAccess(Parcel.class, "items")).accepts(hints);
        assertThat(reflection().onMethodInvocation(ValidationProblem.class, "errors"))
                .accepts(hints);
    }

    @Test
    void jacksonCanCreateTheSerializerOfTheProblem() throws NoSuchMethodException {
        assertThat(reflection().onConstructorInvocation(ProblemSerializer.class.getConstructor()))
                .accepts(hints);
    }

    @Test
    void nothingElseIsKept() {
        assertThat(reflection().onType(Unrelated.class)).rejects(hints);
        assertThat(resource().forResource("operations/tables.sql")).rejects(hints);
    }

    @Test
    void eachBeanGetsTheKindOfProxyThatStartupWouldChoose() {
        assertThat(reflection().onType(TypeReference.of(Shipping.class.getName() + "$$SpringCGLIB$$0")))
                .accepts(hints);
        assertThat(hints.proxies().jdkProxyHints().flatMap(proxy -> proxy.getProxiedInterfaces().stream()))
                .contains(TypeReference.of(Tracking.class))
                .doesNotContain(TypeReference.of(Runnable.class));
    }

    @Test
    void aMethodThatNoProxyCanReachStopsTheBuild() {
        assertThatException()
                .isThrownBy(() -> process(Unreachable.class))
                .withStackTraceContaining("can't be validated, because it is final");
    }
}
