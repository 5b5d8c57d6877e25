package dev.portcullis.spring;

import static dev.portcullis.spring.Contexts.PLAIN;
import static dev.portcullis.spring.Contexts.violationsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Rules;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Proxy;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.support.AopUtils;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

class ServiceMethodsTest {

    record Parcel(@Rules("uuid") String id, @Rules("gt:0") double kilos) {}

    record Person(String name, String role) {}

    @Retention(RetentionPolicy.RUNTIME)
    @Validate("between:1,100")
    @interface PageSize {}

    static class Shop {

        @Validate({"from=required|date", "to=required|date|after:from"})
        public String report(LocalDate from, LocalDate to) {
            return from + "/" + to;
        }

        @Validate({"email=trim|lower|email", "count=default:3"})
        public String invite(String email, Integer count) {
            return email + " " + count;
        }

        public Person hire(@Validate({"name=required|trim", "role=exclude"}) Person person) {
            return person;
        }

        @ValidateTypes
        public void ship(Parcel parcel, List<Integer> stops, @Nullable String note) {}

        public void page(@PageSize int size, List<@Rules("alpha") String> tags) {}

        public String unchecked(String anything) {
            return anything;
        }
    }

    interface Store<T> {

        @Validate("item=required")
        String save(T item, @Validate("min:1") int copies);
    }

    static class NameStore implements Store<String> {

        @Override
        public String save(String renamed, int times) {
            return renamed.repeat(times);
        }
    }

    static final class FinalStore extends NameStore {}

    @ValidateTypes
    static class Strict {

        public void greet(String name, Optional<String> title) {}
    }

    @RestController
    static class People {

        @PostMapping("/people")
        @Validate({"name=required|upper", "limit=max:5", "terms=accepted"})
        public Person add(@RequestBody Person person, @RequestParam int limit) {
            return person;
        }
    }

    @Test
    void checksAndNormalizesTheArgumentsOfAnyBean() {
        PLAIN.withBean(Shop.class).run(context -> {
            Shop shop = context.getBean(Shop.class);
            LocalDate day = LocalDate.of(2026, 1, 2);

            assertThat(shop.report(day, day.plusDays(1))).isEqualTo("2026-01-02/2026-01-03");
            assertThat(violationsOf(() -> shop.report(day, day))).containsExactly("to: after");
            assertThat(violationsOf(() -> shop.report(null, null))).containsExactly("from: required", "to: required");
            assertThat(shop.invite(" A@B.example ", null)).isEqualTo("a@b.example 3");
            assertThat(shop.hire(new Person(" Ann ", "admin"))).isEqualTo(new Person("Ann", null));
            assertThat(violationsOf(() -> shop.hire(new Person(null, null)))).containsExactly("person.name: required");
            assertThat(violationsOf(() -> shop.page(0, List.of("a", "1"))))
                    .containsExactly("size: between", "tags.1: alpha");
            assertThat(shop.unchecked(null)).isNull();
        });
    }

    @Test
    void keepsARejectedValueOutOfTheException() {
        PLAIN.withBean(Shop.class)
                .run(context -> assertThatThrownBy(
                                () -> context.getBean(Shop.class).invite("secret", 1))
                        .hasMessage("Validation failed: email: email")
                        .hasNoCause());
    }

    @Test
    @SuppressWarnings("unchecked")
    void holdsArgumentsToTheirDeclaredTypes() {
        PLAIN.withBean(Shop.class).withBean(Strict.class).run(context -> {
            Shop shop = context.getBean(Shop.class);
            List<Integer> polluted = (List<Integer>) (List<?>) List.of(1, "2");

            shop.ship(new Parcel(UUID.randomUUID().toString(), 1), List.of(1), null);
            assertThat(violationsOf(() -> shop.ship(new Parcel("x", 0), polluted, null)))
                    .containsExactly("parcel.id: uuid", "parcel.kilos: gt", "stops.1: integer");
            assertThat(violationsOf(() -> context.getBean(Strict.class).greet(null, Optional.empty())))
                    .containsExactly("name: required");
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @SuppressWarnings("unchecked")
    void followsAnInterfacesAnnotationsUnderEitherKindOfProxy(boolean classProxy) {
        PLAIN.withConfiguration(AutoConfigurations.of(AopAutoConfiguration.class))
                .withPropertyValues("spring.aop.proxy-target-class=" + classProxy)
                .withBean(NameStore.class)
                .run(context -> {
                    Store<String> store = context.getBean(Store.class);

                    assertThat(AopUtils.isCglibProxy(store)).isEqualTo(classProxy);
                    assertThat(store.save("a", 2)).isEqualTo("aa");
                    assertThat(violationsOf(() -> store.save(null, 0)))
                            .containsExactly("item: required", "copies: min");
                });
    }

    @Test
    @SuppressWarnings("unchecked")
    void reachesAFinalClassALambdaAndAJdkProxyThroughTheirInterface() {
        Store<String> lambda = (item, copies) -> item;
        Object proxy = Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Store.class},
                (self, method, arguments) -> method.invoke(lambda, arguments));

        for (Object bean : List.of(new FinalStore(), lambda, proxy)) {
            PLAIN.withConfiguration(AutoConfigurations.of(AopAutoConfiguration.class))
                    .withBean("store", Store.class, () -> (Store<String>) bean)
                    .run(context -> assertThat(violationsOf(
                                    () -> context.getBean(Store.class).save("a", 0)))
                            .containsExactly("copies: min"));
        }
    }

    @Test
    void checksAHandlerThatIsCalledFromJava() {
        PLAIN.withBean(People.class).run(context -> {
            People people = context.getBean(People.class);

            assertThat(people.add(new Person("ann", "x"), 5)).isEqualTo(new Person("ANN", "x"));
            assertThat(violationsOf(() -> people.add(new Person(null, null), 6)))
                    .containsExactlyInAnyOrder("name: required", "limit: max");
        });
    }

    @Test
    void proxiesNoBeanThatAsksForNothing() {
        PLAIN.withBean(Person.class, () -> new Person("a", "b"))
                .run(context -> assertThat(AopUtils.isAopProxy(context.getBean(Person.class)))
                        .isFalse());
    }
}
