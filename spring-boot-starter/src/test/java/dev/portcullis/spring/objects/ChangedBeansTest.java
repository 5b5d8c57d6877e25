package dev.portcullis.spring.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.portcullis.Portcullis;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.spi.Check;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** The copy of a bean that a transform has changed keeps all its other fields. */
@SpringJUnitConfig
class ChangedBeansTest {
    static class Account {
        private final String mName;
        private final long owner;

        Account(String name, long owner) {
            this.mName = name;
            this.owner = owner;
        }

        @Rules("trim")
        public String getName() {
            return mName;
        }

        boolean isAdas() {
            return mName.equals("Ada") && owner == 7;
        }
    }

    static class Accounts {
        @Validate
        public Account open(Account it) {
            return it;
        }

        @Validate("it.*=adas")
        public void close(Set<Account> it) {}
    }

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration(PortcullisAutoConfiguration.class)
    @Import(Accounts.class)
    static class Application {
        @Bean
        Check adas() {
            return Check.of(Account.class, Account::isAdas);
        }

        @Bean
        Check allAdas() {
            return Check.of(List.class, all -> all.get(0) instanceof Account first && first.isAdas());
        }
    }

    private final Account padded = new Account(" Ada ", 7);

    @Autowired
    Accounts accounts;

    @Autowired
    Portcullis portcullis;

    @Test
    void aTransformOnAGetterReachesItsFieldUnderAnotherName() {
        assertThat(accounts.open(padded).isAdas()).isTrue();
        assertThat(padded.getName()).isEqualTo(" Ada ");
    }

    @Test
    void aTypedCheckGetsTheWholeBean() {
        Schema schema = Schema.rules("all=all_adas", "all.*=adas", "all.*.name=trim");

        assertThatNoException().isThrownBy(() -> accounts.close(Set.of(padded)));
        assertThat(portcullis
                        .compile(schema)
                        .validate(Map.of("all", List.of(padded)))
                        .violations())
                .isEmpty();
    }
}
