package dev.portcullis.spring;

import static dev.portcullis.spring.Contexts.PLAIN;
import static dev.portcullis.spring.Contexts.mistakeOf;
import static dev.portcullis.spring.Contexts.violationsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import jakarta.validation.groups.Default;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** Groups and patches in calls with Java values. */
class GroupsTest {
    private static final ApplicationContextRunner STRICT = PLAIN.withPropertyValues("portcullis.doubtful-rules=fail");

    interface Create {}

    interface Import extends Create {}

    interface Update {}

    @Rules("max:3")
    @Rules(value = "required", groups = Create.class)
    @Retention(RetentionPolicy.RUNTIME)
    @interface Code {}

    @Validate(groups = Import.class)
    @Retention(RetentionPolicy.RUNTIME)
    @interface Imported {}

    static class Pet {
        @Code
        @Nullable
        String code;
    }

    static class Dog extends Pet {
        @Rules(
                value = "required",
                groups = {Create.class, Default.class})
        @Nullable
        String breed;
    }

    record Kennel(Pet guard, List<Pet> pets) {}

    record Note(
            @Rules(
                    value = "required",
                    groups = {Create.class, Update.class})
            @Nullable
            String text) {}

    static class Pets {
        @Imported
        public void add(Pet pet) {}

        @Validate
        public void look(Pet pet) {}

        @Validate(groups = Create.class)
        public void swap(Pet first, @Validate(groups = Default.class) Pet second) {}

        @Validate(groups = {Create.class, Update.class})
        public void note(Note note) {}

        public void rename(@Rules("min:2") @Rules("alpha") String name) {}

        public void change(@Validate(groups = Create.class, patch = true) Kennel kennel) {}

        public void store(@Validate(schema = "note", groups = Update.class) Map<String, Object> note) {}
    }

    private final ApplicationContextRunner pets =
            STRICT.withBean(Pets.class).withBean("note", Schema.class, () -> Schema.type(Note.class));

    @Test
    void aGroupIncludesThoseThatItExtendsAndReachesASubclass() {
        pets.run(context -> assertThat(
                        violationsOf(() -> context.getBean(Pets.class).add(new Dog())))
                .containsExactly("pet.code: required", "pet.breed: required"));
    }

    @Test
    void theDefaultGroupAppliesWhereNoneIsChosen() {
        pets.run(context -> assertThat(
                        violationsOf(() -> context.getBean(Pets.class).look(new Dog())))
                .containsExactly("pet.breed: required"));
    }

    @Test
    void aParametersGroupsReplaceTheMethods() {
        pets.run(context -> assertThat(
                        violationsOf(() -> context.getBean(Pets.class).swap(new Pet(), new Pet())))
                .containsExactly("first.code: required"));
    }

    @Test
    void aRuleOfTwoChosenGroupsFailsOnce() {
        pets.run(context -> assertThat(
                        violationsOf(() -> context.getBean(Pets.class).note(new Note(null))))
                .containsExactly("note.text: required"));
    }

    @Test
    void repeatedRulesOnAParameterValidateItsMethod() {
        pets.run(context -> assertThat(
                        violationsOf(() -> context.getBean(Pets.class).rename("1")))
                .containsExactly("name: min", "name: alpha"));
    }

    @Test
    void aPatchHoldsASubclassInFullOnlyInsideAList() {
        Kennel kennel = new Kennel(new Dog(), List.of(new Dog()));

        pets.run(context -> assertThat(
                        violationsOf(() -> context.getBean(Pets.class).change(kennel)))
                .containsExactly("kennel.pets.0.code: required", "kennel.pets.0.breed: required"));
    }

    @Test
    void aGroupReachesANamedSchemaOfAType() {
        pets.run(context -> assertThat(
                        violationsOf(() -> context.getBean(Pets.class).store(Map.of())))
                .containsExactly("note.text: required"));
    }

    @Test
    void theSchemaOfATypeTakesGroups() {
        Validator created = Schema.type(Note.class, Create.class).compile();
        List<SchemaException> doubts = new ArrayList<>();
        Portcullis.builder().onDoubtfulRule(doubts::add).build().compile(Schema.type(Pet.class, Update.class));

        assertThat(created.validate(Map.of()).violations()).hasToString("[text: required]");
        assertThat(Schema.type(Note.class).compile().isValid(Map.of())).isTrue();
        assertThat(doubts).singleElement().asString().contains("The group Update is chosen");
    }

    static class Mistaken {
        @Validate(groups = Update.class)
        public void onMethod(Pet pet) {}

        public void onParameter(@Validate(groups = Update.class) Pet pet, Note note) {}
    }

    @Test
    void aGroupThatMatchesNothingIsDoubtful() {
        assertThat(mistakeOf(STRICT.withBean(Mistaken.class)).getMessage())
                .contains("onMethod(Pet): The group Update is chosen, but no @Rules here are in it.")
                .contains("onParameter(Pet, Note), pet: The group Update is chosen")
                .contains("The @Rules of the group Create are never checked");
        PLAIN.withBean(Mistaken.class).run(context -> assertThat(context).hasNotFailed());
    }
}
