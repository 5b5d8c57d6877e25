package dev.portcullis.spring.internal.aot;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import dev.portcullis.spring.ValidationProblem;
import dev.portcullis.spring.internal.problem.Problem;
import dev.portcullis.spring.internal.problem.ProblemSerializer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.BindingReflectionHintsRegistrar;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.aot.hint.TypeReference;
import org.springframework.boot.context.properties.bind.BindableRuntimeHintsRegistrar;
import org.springframework.util.ClassUtils;

/** What Portcullis and the libraries behind its rules read in every application. */
final class LibraryHints implements RuntimeHintsRegistrar {
    private static final List<String> RESOURCES = List.of(
            "dev/portcullis/internal/message/messages_*.properties",
            "META-INF/services/dev.portcullis.*",
            "org/apache/tika/mime/tika-mimetypes.xml",
            "com/google/i18n/phonenumbers/data/*",
            "dev/portcullis/internal/jsonschema/meta-schemas/**");

    /** Looked for by name, to learn whether an optional library is there. */
    private static final List<String> PROBED = List.of(
            "com.ibm.icu.text.IDNA",
            "jakarta.persistence.EntityManagerFactory",
            "jakarta.servlet.http.Part",
            "jakarta.validation.ConstraintViolation",
            "kotlin.reflect.full.KClasses",
            "kotlinx.coroutines.reactor.MonoKt",
            "org.yaml.snakeyaml.Yaml",
            "reactor.core.publisher.Mono");

    /** The wrappers and lazy values that the core reads and makes by reflection, as it depends on none of them. */
    private static final List<String> CALLED = List.of(
            "java.util.Map$Entry",
            "org.hibernate.Hibernate",
            "org.hibernate.collection.spi.PersistentCollection",
            "org.hibernate.proxy.HibernateProxy",
            "org.hibernate.proxy.LazyInitializer",
            "org.openapitools.jackson.nullable.JsonNullable",
            "org.springframework.data.domain.Pageable",
            "org.springframework.data.domain.Sort$Order",
            "org.springframework.http.HttpEntity",
            "org.springframework.messaging.Message",
            "org.springframework.messaging.support.GenericMessage");

    /** Spring's classes that are copied to read a body with another mapper, or whose body advice is read. */
    private static final List<String> COPIED = List.of(
            "org.springframework.http.converter.json.JacksonJsonHttpMessageConverter",
            "org.springframework.http.converter.yaml.JacksonYamlHttpMessageConverter",
            "org.springframework.http.converter.cbor.JacksonCborHttpMessageConverter",
            "org.springframework.http.converter.smile.JacksonSmileHttpMessageConverter",
            "org.springframework.http.codec.DecoderHttpMessageReader",
            "org.springframework.http.codec.json.JacksonJsonDecoder",
            "org.springframework.http.codec.cbor.JacksonCborDecoder",
            "org.springframework.http.codec.smile.JacksonSmileDecoder",
            "org.springframework.web.servlet.mvc.method.annotation.AbstractMessageConverterMethodArgumentResolver");

    /** Lets an object of this class be copied field by field. */
    static void addCopied(Class<?> type, RuntimeHints hints) {
        hints.reflection().registerType(type, MemberCategory.UNSAFE_ALLOCATED);
        for (Class<?> each = type; each != null && each != Object.class; each = each.getSuperclass()) {
            hints.reflection().registerType(each, MemberCategory.ACCESS_DECLARED_FIELDS);
        }
    }

    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
        RESOURCES.forEach(hints.resources()::registerPattern);
        COPIED.stream()
                .filter(name -> ClassUtils.isPresent(name, loader))
                .forEach(name -> addCopied(ClassUtils.resolveClassName(name, loader), hints));
        CALLED.forEach(name -> hints.reflection()
                .registerTypeIfPresent(
                        loader,
                        name,
                        MemberCategory.INVOKE_PUBLIC_METHODS,
                        MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS,
                        MemberCategory.ACCESS_DECLARED_FIELDS));
        hints.reflection()
                .registerType(
                        TypeReference.of("dev.portcullis.spring.internal.web.ValueMap$Copyable"),
                        MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS);
        PROBED.forEach(name -> hints.reflection().registerTypeIfPresent(loader, name));
        hints.reflection()
                .registerType(
                        TypeReference.of("com.sun.jndi.dns.DnsContextFactory"),
                        MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS);
        for (Class<?> annotation : List.of(Validate.class, ValidateTypes.class, Rules.class, Rules.List.class)) {
            hints.reflection().registerType(annotation, MemberCategory.INVOKE_PUBLIC_METHODS);
            // Spring makes a proxy of an annotation that it finds on another.
            hints.proxies().registerJdkProxy(annotation);
        }
        new BindingReflectionHintsRegistrar().registerReflectionHints(hints.reflection(), ValidationProblem.class);
        hints.reflection().registerType(Problem.class, MemberCategory.INVOKE_DECLARED_METHODS);
        hints.reflection().registerType(ProblemSerializer.class, MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS);
        BindableRuntimeHintsRegistrar.forTypes(
                        ClassUtils.resolveClassName("dev.portcullis.spring.autoconfigure.PortcullisProperties", loader))
                .registerHints(hints);
    }
}
