package dev.portcullis.spring.test;

import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.AutoConfigurationImportSelector;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;

/** Narrows Boot's auto-configurations to those that have a say in a verdict, for a tester's own context. */
final class StandaloneImports extends AutoConfigurationImportSelector {

    /** Register this to import them. */
    @Import(StandaloneImports.class)
    static final class Root {}

    private static final String OWN = PortcullisAutoConfiguration.class.getPackageName() + ".";

    /** They go by name, since an application has only some of Boot's modules. */
    private static final Set<String> OF_BOOT = Set.of(
            "AopAutoConfiguration",
            "ConfigurationPropertiesAutoConfiguration",
            "PropertyPlaceholderAutoConfiguration",
            "MessageSourceAutoConfiguration",
            "JacksonAutoConfiguration",
            "ValidationAutoConfiguration",
            "HttpMessageConvertersAutoConfiguration",
            "WebMvcAutoConfiguration",
            "CodecsAutoConfiguration",
            "WebFluxAutoConfiguration",
            "DataWebAutoConfiguration");

    private static final Set<String> OWN_LEFT_OUT =
            Set.of("PortcullisOpenApiAutoConfiguration", "PortcullisOperationsAutoConfiguration");

    @Override
    protected List<String> getCandidateConfigurations(
            AnnotationMetadata metadata, @Nullable AnnotationAttributes attributes) {
        List<String> names = new ArrayList<>(super.getCandidateConfigurations(metadata, attributes));
        names.removeIf(name -> !isWanted(name));
        names.add(OWN + "TestSliceConfiguration");
        return names;
    }

    private static boolean isWanted(String name) {
        String simpleName = ClassUtils.getShortName(name);
        return name.startsWith(OWN)
                ? !OWN_LEFT_OUT.contains(simpleName)
                : name.startsWith("org.springframework.boot.") && OF_BOOT.contains(simpleName);
    }

    /** There is no {@code @EnableAutoConfiguration} to read them from. */
    @Override
    protected @Nullable AnnotationAttributes getAttributes(AnnotationMetadata metadata) {
        return null;
    }

    @Override
    protected Set<String> getExclusions(AnnotationMetadata metadata, @Nullable AnnotationAttributes attributes) {
        return Set.copyOf(getExcludeAutoConfigurationsProperty());
    }

    /** The application may exclude one that is left out here anyway. */
    @Override
    protected void handleInvalidExcludes(List<String> invalidExcludes) {}
}
