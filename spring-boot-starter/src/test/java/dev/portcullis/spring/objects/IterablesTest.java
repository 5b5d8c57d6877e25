package dev.portcullis.spring.objects;

import static dev.portcullis.spring.objects.Calls.violationsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** An Iterable that is no Collection is read once, and the method still gets its items. */
@SpringJUnitConfig
@TestPropertySource(properties = "portcullis.doubtful-rules=fail")
class IterablesTest {
    record Pet(@Rules("max:3") String name) {}

    record Plain(String name) {}

    record Litter(Iterable<Pet> pets) {}

    record PlainLitter(Iterable<Plain> pets) {}

    /** It gives its items only once. */
    record Cursor<T>(Iterator<T> iterator) implements Iterable<T> {
        Cursor(T item) {
            this(List.of(item).iterator());
        }
    }

    static class Order implements Iterable<String> {
        @Rules("max:3")
        String code = "too long";

        @Override
        public Iterator<String> iterator() {
            return List.of("a").iterator();
        }
    }

    static class Pets {
        @Validate
        public Iterable<Pet> argument(Iterable<Pet> it) {
            return it;
        }

        @Validate
        public Iterable<Pet> field(Litter it) {
            return it.pets();
        }

        @Validate("it.*.name=max:3")
        public Iterable<Plain> argumentByPath(Iterable<Plain> it) {
            return it;
        }

        @Validate("it.pets.*.name=max:3")
        public Iterable<Plain> fieldByPath(PlainLitter it) {
            return it.pets();
        }

        @ValidateTypes
        public Iterable<Plain> strict(PlainLitter it) {
            return it.pets();
        }

        @Validate("it.*.name=max:3")
        public void page(Page<Plain> it) {}

        @Validate
        public void bean(Order it) {}
    }

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration(PortcullisAutoConfiguration.class)
    @Import(Pets.class)
    static class Application {}

    @Autowired
    Pets pets;

    enum Supply {
        CURSOR,
        STREAM,
        PAGE;

        @SuppressWarnings("StreamToIterable") // That it can be read only once is the point.
        <T> Iterable<T> of(T item) {
            return switch (this) {
                case CURSOR -> new Cursor<>(item);
                case STREAM -> Stream.of(item)::iterator;
                case PAGE -> new PageImpl<>(List.of(item));
            };
        }
    }

    @ParameterizedTest
    @EnumSource
    void itsItemsAreChecked(Supply supply) {
        assertThat(violationsOf(() -> pets.argument(supply.of(new Pet("Bello")))))
                .containsExactly("it.0.name: max");
        assertThat(violationsOf(() -> pets.field(new Litter(supply.of(new Pet("Bello"))))))
                .containsExactly("it.pets.0.name: max");
        assertThat(violationsOf(() -> pets.argumentByPath(supply.of(new Plain("Bello")))))
                .containsExactly("it.0.name: max");
        assertThat(violationsOf(() -> pets.fieldByPath(new PlainLitter(supply.of(new Plain("Bello"))))))
                .containsExactly("it.pets.0.name: max");
        assertThat(violationsOf(() -> pets.strict(new PlainLitter(supply.of(new Plain(null))))))
                .containsExactly("it.pets.0.name: required");
    }

    @ParameterizedTest
    @EnumSource
    void theMethodGetsItsItems(Supply supply) {
        Pet pet = new Pet("Rex");
        Plain plain = new Plain("Rex");

        assertThat(pets.argument(supply.of(pet))).containsExactly(pet);
        assertThat(pets.field(new Litter(supply.of(pet)))).containsExactly(pet);
        assertThat(pets.argumentByPath(supply.of(plain))).containsExactly(plain);
        assertThat(pets.fieldByPath(new PlainLitter(supply.of(plain)))).containsExactly(plain);
        assertThat(pets.strict(new PlainLitter(supply.of(plain)))).containsExactly(plain);
    }

    @Test
    void aSchemaWithoutATypeReadsItsInputOnce() {
        Validator validator = Schema.rules("=min:1", "*.name=trim|max:3").compile();

        assertThat(validator.validate(Supply.STREAM.of(new Plain("Bello"))).violations())
                .extracting(Violation::toString)
                .containsExactly("0.name: max");
    }

    @Test
    void aWildcardOnAPageMeansItsContent() {
        assertThat(violationsOf(() -> pets.page(new PageImpl<>(List.of(new Plain("Bello"))))))
                .containsExactly("it.content.0.name: max");
    }

    @Test
    void anAnonymousSubclassOfAnIterableBeanIsStillThatBean() {
        assertThat(violationsOf(() -> pets.bean(new Order() {}))).containsExactly("it.code: max");
    }
}
