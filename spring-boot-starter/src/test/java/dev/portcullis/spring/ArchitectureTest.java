package dev.portcullis.spring;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ValueDeserializer;

class ArchitectureTest {
    private static final String ROOT = "dev.portcullis.spring";

    /** The way from the configuration to a response. A package may use only those on earlier lines. */
    private static final List<List<String>> FLOW = List.of(
            List.of(""),
            List.of(
                    "internal.config",
                    "internal.form",
                    "internal.memory",
                    "internal.paging",
                    "internal.platform",
                    "internal.sql"),
            List.of("internal.message", "internal.constraints", "internal.jdbc"),
            List.of("internal.method"),
            List.of("internal.properties"),
            List.of("internal.web", "internal.problem", "internal.observe", "internal.openapi", "internal.reactor"),
            List.of("internal.mvc", "internal.webflux", "internal.aot", "internal.r2dbc"),
            List.of("autoconfigure"),
            List.of("test"));

    /** Libraries that an application may lack, and the packages that are loaded only when it has them. */
    private static final Map<String, String> OPTIONAL = Map.ofEntries(
            Map.entry("org.springframework.web.servlet..", "..internal.mvc"),
            Map.entry("jakarta.servlet..", "..internal.mvc"),
            Map.entry("org.springframework.web.reactive..", "..internal.webflux"),
            Map.entry("org.springframework.jdbc..", "..internal.jdbc"),
            Map.entry("org.postgresql..", "..internal.jdbc"),
            Map.entry("io.r2dbc..", "..internal.r2dbc"),
            Map.entry("org.springframework.r2dbc..", "..internal.r2dbc"),
            Map.entry("io.micrometer..", "..internal.observe"),
            Map.entry("jakarta.validation..", "..internal.[problem|constraints]"),
            Map.entry("org.yaml..", "..internal.config"),
            Map.entry("org.springframework.test..", "..spring.test"),
            Map.entry("org.springframework.mock..", "..spring.test"),
            Map.entry("org.assertj..", "..spring.test"));

    private static final JavaClasses STARTER = new ClassFileImporter()
            .importUrl(Validate.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void noPackageDependsOnALaterStage() {
        List<String> backwards = STARTER.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith(ROOT))
                .filter(use -> !packageOf(use.getOriginClass()).equals(packageOf(use.getTargetClass())))
                .filter(use -> stageOf(use.getTargetClass()) >= stageOf(use.getOriginClass()))
                .map(use -> use.getOriginClass().getName() + " uses "
                        + use.getTargetClass().getName())
                .distinct()
                .toList();

        assertThat(backwards).isEmpty();
    }

    @Test
    void onlyTheApiAndTheAutoConfigurationsArePublic() {
        List<String> configurations =
                ImportCandidates.load(AutoConfiguration.class, null).getCandidates();

        assertThat(api().map(JavaClass::getName)
                        .filter(name -> !configurations.contains(name))
                        .map(name -> name.substring(ROOT.length() + 1)))
                .containsExactlyInAnyOrder(
                        "NamedSchemas",
                        "PortcullisCustomizer",
                        "ProblemCustomizer",
                        "Validate",
                        "ValidateResult",
                        "ValidateTypes",
                        "ValidationProblem",
                        "ValidationProblem$Entry",
                        "test.MethodCall",
                        "test.ValidationTester",
                        "test.ViolationMatchers",
                        "test.ViolationsAssert");
    }

    @Test
    void noPublicSignatureNamesAnInternalType() {
        assertThat(api().map(JavaClass::reflect).flatMap(ArchitectureTest::signatures))
                .isNotEmpty()
                .noneMatch(signature -> signature.contains(".internal."));
    }

    @Test
    void anOptionalLibraryStaysInItsOwnPackage() {
        OPTIONAL.forEach((library, home) -> noClasses()
                .that()
                .resideOutsideOfPackages(home, "..autoconfigure", "..spring.test")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(STARTER));
    }

    /** The starter hands a mapper on, and the core's {@code jackson} package does the rest. */
    @Test
    void nothingUsesJacksonsBindingApi() {
        noClasses()
                .should()
                .dependOnClassesThat(resideInAPackage("tools.jackson.databind.deser..")
                        .or(belongToAnyOf(ObjectReader.class, DeserializationContext.class, ValueDeserializer.class)))
                .check(STARTER);
    }

    @Test
    void thereAreNoGlobalVariables() {
        noFields()
                .that()
                .areStatic()
                .and()
                .doNotHaveModifier(JavaModifier.SYNTHETIC)
                .should()
                .notBeFinal()
                .check(STARTER);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(STARTER.stream().map(JavaClass::getPackage).distinct())
                .isNotEmpty()
                .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
    }

    private static Stream<JavaClass> api() {
        return STARTER.stream()
                .filter(type -> !packageOf(type).startsWith("internal"))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC));
    }

    private static Stream<String> signatures(Class<?> type) {
        Stream<String> calls = Stream.concat(
                        Stream.of(type.getDeclaredMethods()), Stream.of(type.getDeclaredConstructors()))
                .filter(member -> isVisible(member.getModifiers()))
                .map(Executable::toGenericString);
        Stream<String> fields = Stream.of(type.getDeclaredFields())
                .filter(member -> isVisible(member.getModifiers()))
                .map(Field::toGenericString);
        Stream<String> parents = Stream.concat(
                        Stream.of(type.getGenericInterfaces()), Stream.ofNullable(type.getGenericSuperclass()))
                .map(Type::getTypeName);
        return Stream.concat(calls, Stream.concat(fields, parents));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static String packageOf(JavaClass type) {
        return type.getBaseComponentType()
                .getPackageName()
                .substring(ROOT.length())
                .replaceFirst("^\\.", "");
    }

    private static int stageOf(JavaClass type) {
        return IntStream.range(0, FLOW.size())
                .filter(stage -> FLOW.get(stage).contains(packageOf(type)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("Give " + type.getPackageName() + " its place in the flow."));
    }
}
