package dev.portcullis;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

class ArchitectureTest {
    private static final String INTERNAL = "dev.portcullis.internal.";

    /** The way of a schema and then of the data. A package may use only those on earlier lines. */
    private static final List<List<String>> FLOW = List.of(
            List.of("data", "file"),
            List.of("pattern", "time"),
            List.of("format", "tree"),
            List.of("type"),
            List.of("jackson"),
            List.of("copy"),
            List.of("rules"),
            List.of("compose", "syntax"),
            List.of("cerberus", "jsonschema", "annotations"),
            List.of("engine"),
            List.of("message", "export"),
            List.of("example"),
            List.of("compile"),
            List.of("input"),
            List.of("body", "arguments", "guard", "report", "beanvalidation"));

    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-test/"))
            .importPackages("dev.portcullis");

    @Test
    void noPackageDependsOnALaterStage() {
        List<String> backwards = CORE.stream()
                .filter(ArchitectureTest::isInternal)
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> isInternal(use.getTargetClass().getBaseComponentType()))
                .filter(use -> !packageOf(use.getOriginClass()).equals(packageOf(use.getTargetClass())))
                .filter(use -> stageOf(use.getTargetClass()) >= stageOf(use.getOriginClass()))
                .map(use -> use.getOriginClass().getName() + " uses "
                        + use.getTargetClass().getName())
                .distinct()
                .toList();

        assertThat(backwards).isEmpty();
    }

    @Test
    void onlyTheApiIsPublic() {
        assertThat(api().filter(JavaClass::isTopLevelClass)
                        .map(type -> type.getName().substring("dev.portcullis.".length())))
                .containsExactlyInAnyOrder(
                        "Guarded",
                        "JsonSchemaOptions",
                        "Portcullis",
                        "Result",
                        "Rules",
                        "Ruleset",
                        "Schema",
                        "SchemaException",
                        "StreamReport",
                        "UnknownFields",
                        "Validator",
                        "Violation",
                        "ViolationException",
                        "spi.Arguments",
                        "spi.Check",
                        "spi.Context",
                        "spi.DefaultValue",
                        "spi.HostResolver",
                        "spi.LookupValue",
                        "spi.Lookups",
                        "spi.Messages",
                        "spi.Rule",
                        "spi.Step",
                        "spi.Transform",
                        "spi.Upload");
    }

    @Test
    void noPublicSignatureNamesAnInternalType() {
        Stream<String> signatures = api().map(JavaClass::reflect)
                .flatMap(type -> Stream.of(
                                Stream.concat(
                                                Arrays.stream(type.getDeclaredMethods()),
                                                Arrays.stream(type.getDeclaredConstructors()))
                                        .filter(member -> isVisible(member.getModifiers()))
                                        .map(Executable::toGenericString),
                                Arrays.stream(type.getDeclaredFields())
                                        .filter(member -> isVisible(member.getModifiers()))
                                        .map(Field::toGenericString),
                                Stream.concat(
                                                Arrays.stream(type.getGenericInterfaces()),
                                                Stream.ofNullable(type.getGenericSuperclass()))
                                        .map(Type::getTypeName))
                        .flatMap(Function.identity()));

        assertThat(signatures).isNotEmpty().noneMatch(signature -> signature.contains(INTERNAL));
    }

    @Test
    void theCoreKnowsNothingOfSpringAndHasNoGlobalVariables() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..")
                .check(CORE);
        noClasses()
                .that()
                .resideOutsideOfPackage("..beanvalidation")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jakarta..", "..beanvalidation")
                .check(CORE);
        noFields()
                .that()
                .areStatic()
                .and()
                .doNotHaveModifier(JavaModifier.SYNTHETIC)
                .should()
                .notBeFinal()
                .check(CORE);
    }

    /** Any package may take a mapper or read a JSON tree. */
    @Test
    void onlyOnePackageUsesJacksonsBindingApi() {
        noClasses()
                .that()
                .resideOutsideOfPackage(INTERNAL + "jackson")
                .should()
                .dependOnClassesThat(resideInAPackage("tools.jackson.databind..")
                        .and(not(resideInAPackage("tools.jackson.databind.node")))
                        .and(not(belongToAnyOf(ObjectMapper.class, JsonNode.class))))
                .orShould()
                .callMethodWhere(target(owner(assignableTo(ObjectMapper.class))))
                .check(CORE);
    }

    /** An underscore marks a method that Jackson keeps for itself and for subclasses, also where it is public. */
    @Test
    void noInternalMethodOfJacksonIsCalled() {
        noClasses()
                .should()
                .callMethodWhere(describe(
                        "the target is internal to Jackson",
                        (JavaMethodCall call) -> call.getName().startsWith("_")
                                && !call.getTargetOwner().equals(call.getOriginOwner())))
                .check(CORE);
    }

    @Test
    void everyPackageIsNullMarked() {
        classes()
                .should(com.tngtech.archunit.lang.ArchCondition.from(describe(
                        "be in a @NullMarked package",
                        (JavaClass type) -> type.getPackage().isAnnotatedWith(NullMarked.class))))
                .check(CORE);
    }

    private static Stream<JavaClass> api() {
        return CORE.stream()
                .filter(type -> !isInternal(type) && type.getModifiers().contains(JavaModifier.PUBLIC));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().startsWith(INTERNAL);
    }

    private static String packageOf(JavaClass type) {
        return type.getBaseComponentType().getPackageName().substring(INTERNAL.length());
    }

    private static int stageOf(JavaClass type) {
        return IntStream.range(0, FLOW.size())
                .filter(stage -> FLOW.get(stage).contains(packageOf(type)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("Give " + type.getPackageName() + " its place in the flow."));
    }
}
