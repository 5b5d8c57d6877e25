package dev.portcullis.spring;

import static dev.portcullis.spring.Contexts.PLAIN;
import static dev.portcullis.spring.Contexts.mistakeOf;
import static dev.portcullis.spring.Contexts.violationsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.aot.generate.DefaultGenerationContext;
import org.springframework.aot.generate.InMemoryGeneratedFiles;
import org.springframework.aot.generate.NameGenerator;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.aot.ApplicationContextAotGenerator;
import org.springframework.javapoet.ClassName;
import org.springframework.samples.petclinic.Clinic;

/** An application is validated whatever its package is called. */
class ApplicationPackagesTest {

    @Test
    void validatesBeansInAPackageThatStartsLikeSprings() {
        PLAIN.withUserConfiguration(Clinic.Reception.class, Clinic.Switchboard.class)
                .run(context -> {
                    Clinic.Reception reception = context.getBean(Clinic.Reception.class);
                    Clinic.Switchboard switchboard = context.getBean(Clinic.Switchboard.class);

                    assertThat(violationsOf(() -> reception.register(""))).containsExactly("name: required");
                    assertThat(violationsOf(() -> reception.rename("Bartholomew")))
                            .containsExactly("name: max");
                    assertThat(violationsOf(() -> reception.hire(new Clinic.Vet("Bartholomew"))))
                            .containsExactly("vet.name: max");
                    assertThat(violationsOf(() -> switchboard.call(List.of("123"))))
                            .containsExactly("numbers.0: digits");
                });
    }

    @Test
    void checksTheTypesOfInheritedMethodsButPassesOverALibrarysFinalOnes() {
        PLAIN.withUserConfiguration(Clinic.FrontDesk.class).run(context -> {
            Clinic.FrontDesk desk = context.getBean(Clinic.FrontDesk.class);

            assertThat(violationsOf(() -> desk.assign(new Clinic.Vet("Bartholomew"))))
                    .containsExactly("vet.name: max");
        });
    }

    @Test
    void findsAMisplacedAnnotationInSuchAPackage() {
        assertThat(mistakeOf(PLAIN.withUserConfiguration(Clinic.Diary.class)))
                .hasMessageContaining("@Validate has no effect on a record's component");
    }

    @Test
    void registersTheTypesOfSuchAPackageForANativeImage() throws NoSuchMethodException {
        DefaultGenerationContext generation = new DefaultGenerationContext(
                new NameGenerator(ClassName.get("example", "Application")), new InMemoryGeneratedFiles());
        try (AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext()) {
            context.register(PortcullisAutoConfiguration.class, Clinic.Reception.class, Clinic.Switchboard.class);
            new ApplicationContextAotGenerator().processAheadOfTime(context, generation);
        }

        assertThat(generation.getRuntimeHints())
                .matches(RuntimeHintsPredicates.reflection().onMethodInvocation(Clinic.Vet.class.getMethod("name")))
                .matches(RuntimeHintsPredicates.reflection().onType(Clinic.Telephone.class));
    }
}
