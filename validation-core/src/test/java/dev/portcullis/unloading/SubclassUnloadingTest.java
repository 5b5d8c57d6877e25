package dev.portcullis.unloading;

import static dev.portcullis.unloading.Deployment.assertApplicationUnloads;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.unloading.app.RuledSubclass;
import org.junit.jupiter.api.Test;

class SubclassUnloadingTest {
    @Test
    void validatorLetsASubclassWithRulesGo() throws Exception {
        Validator validator = Portcullis.builder().build().compile(Schema.type(Base.class));

        assertApplicationUnloads(deployment -> {
            Object data = deployment.create(RuledSubclass.class);
            assertThat(validator.validate(data).violations())
                    .extracting(Violation::path)
                    .contains("code");
        });

        assertThat(validator.validate(new RuledSubclass()).violations()).isNotEmpty();
    }
}
