package dev.portcullis.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Rules;
import dev.portcullis.ViolationException;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class TextCleanupOfArgumentsTest {
    private static final ApplicationContextRunner APPLICATION = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(PortcullisAutoConfiguration.class))
            .withUserConfiguration(Accounts.class, Strict.class);

    interface Credential {}

    record Password(String hint, @Rules("verbatim") String secret) implements Credential {}

    record Account(
            String name, @Rules("email") @Nullable String mail, Credential credential, Map<String, Object> more) {}

    @Entity
    static class Employee {
        @Id
        public long id;

        public String name = " Ann ";

        @ManyToOne
        public @Nullable Employee boss;
    }

    static class Accounts {
        @Validate(value = "pin=verbatim", trimText = true, blankAsNull = true)
        public String open(Account account, String note, String pin, Optional<String> code, String[] tags) {
            return account + "[" + note + "][" + pin + "]" + code + List.of(tags);
        }

        @Validate(blankAsNull = true)
        public int count(SortedSet<String> set, ConcurrentHashMap<String, String> map, Properties properties) {
            return set.size() + map.size() + properties.size();
        }

        @Validate(value = "pin=confirmed", trimText = true)
        public String change(String pin, String pinConfirmation) {
            return pin;
        }

        @Validate(trimText = true)
        public String hire(Employee employee) {
            return employee.name;
        }
    }

    @ValidateTypes(trimText = true, blankAsNull = true)
    static class Strict {
        public String greet(String name) {
            return name;
        }

        @ValidateTypes
        public String echo(String text) {
            return text;
        }
    }

    @Test
    void theMethodGetsCleanCopies() {
        APPLICATION.run(context -> {
            Account account = new Account(
                    " Ann ", " ", new Password(" h ", " s "), Map.of("old", List.of(new Password(" i ", " t "))));

            assertThat(context.getBean(Accounts.class).open(account, " ", " 1 ", Optional.of(""), new String[] {" a"}))
                    .isEqualTo("Account[name=Ann, mail=null, credential=Password[hint=h, secret= s ],"
                            + " more={old=[Password[hint=i, secret= t ]]}][null][ 1 ]Optional.empty[a]");
        });
    }

    @Test
    void theEntitiesThatAnEntityRefersToAreLeftAlone() {
        APPLICATION.run(context -> {
            Employee employee = new Employee();
            Employee boss = new Employee();
            employee.boss = boss;

            assertThat(context.getBean(Accounts.class).hire(employee)).isEqualTo("Ann");
            assertThat(boss.name).isEqualTo(" Ann ");
        });
    }

    @Test
    void theNearestValidateTypesDecides() {
        APPLICATION.run(context -> {
            Strict strict = context.getBean(Strict.class);

            assertThat(strict.greet(" Ann ")).isEqualTo("Ann");
            assertThat(strict.echo(" Ann ")).isEqualTo(" Ann ");
            assertThatThrownBy(() -> strict.greet(" ")).isInstanceOf(ViolationException.class);
        });
    }

    @Test
    void blankTextIsRequiredInAContainerThatTakesNoNull() {
        APPLICATION.run(context -> {
            Properties properties = new Properties();
            properties.setProperty("p", "");

            assertThatThrownBy(() -> context.getBean(Accounts.class)
                            .count(
                                    new TreeSet<>(List.of(" ", "a")),
                                    new ConcurrentHashMap<>(Map.of("m", " ")),
                                    properties))
                    .isInstanceOfSatisfying(
                            ViolationException.class,
                            failure -> assertThat(failure.violations())
                                    .map(Object::toString)
                                    .containsExactly("set.0: required", "map.m: required", "properties.p: required"));
        });
    }

    @Test
    void aParameterIsConfirmedByAnother() {
        APPLICATION.run(context -> {
            Accounts accounts = context.getBean(Accounts.class);

            assertThat(accounts.change(" 1", "1 ")).isEqualTo("1");
            assertThatThrownBy(() -> accounts.change("1", "2")).isInstanceOf(ViolationException.class);
        });
    }
}
