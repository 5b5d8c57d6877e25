package dev.portcullis.spring.mvc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.Ruleset;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.DefaultValue;
import dev.portcullis.spi.Rule;
import dev.portcullis.spi.Transform;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.Reply;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Each kind of custom rule as a bean, used by name on a request. */
class RuleBeansOverHttpTest extends UnusualSetUp {

    record Crate(@Rules("stocked") String sku, String label, String depot, int width, int height) {}

    static class Warehouse {
        public boolean has(String sku) {
            if (sku.equals("DOWN")) {
                throw new IllegalStateException("The warehouse does not answer.");
            }
            return sku.equals("A1");
        }
    }

    record Stocked(Warehouse warehouse) implements Check {
        @Override
        public boolean test(Object value, dev.portcullis.spi.Context context) {
            return warehouse.has(value.toString());
        }
    }

    @RestController
    static class Crates {
        @PostMapping("/crates")
        @Validate({"sku=product_code", "label=max_words:2", "depot=nearest_depot", "fits_on_pallet"})
        String pack(@RequestBody Crate crate) {
            return crate.sku() + " " + crate.depot();
        }
    }

    @Import({Warehouse.class, Stocked.class, Crates.class})
    static class Beans {
        @Bean
        Rule maxWords() {
            return arguments -> {
                int most = arguments.expect(1, 1).integer(0);
                Check check = (value, context) -> value.toString().split(" ", -1).length <= most;
                return check.withParam("max", most)
                        .withMessage("At most :max words.")
                        .withMessage(Locale.GERMAN, "Höchstens :max Wörter.");
            };
        }

        @Bean
        Transform noDashes() {
            return value -> value.toString().replace("-", "");
        }

        @Bean
        Ruleset productCode() {
            return Ruleset.of().required().and("no_dashes|upper");
        }

        @Bean
        DefaultValue nearestDepot() {
            return context -> "depot of " + context.field("sku");
        }

        @Bean
        Check fitsOnPallet() {
            return (value, crate) -> {
                if (crate.child("width") instanceof Integer width
                        && crate.child("height") instanceof Integer height
                        && width + height > 100) {
                    crate.reject("height", "The :attribute is too much for this width.");
                }
                return true;
            };
        }
    }

    @Test
    void appliesTransformsRulesetsAndDefaults() {
        assertThat(http.post("/app/crates", "{'sku':'a-1','width':1,'height':1}")
                        .ok())
                .isEqualTo("A1 depot of A1");
    }

    @Test
    void reportsRulesAndChecksUnderTheirNames() {
        Reply reply = http.with("Accept-Language", "de")
                .post("/app/crates", "{'sku':'b','label':'a b c','width':60,'height':60}")
                .hasErrors("body height fits_on_pallet", "body label max_words", "body sku stocked");

        assertThat(reply.json().at("/errors/1/params/max").asInt()).isEqualTo(2);
        assertThat(reply.details()).element(1).isEqualTo("Höchstens 2 Wörter.");
    }

    @Test
    void doesNotBlameTheClientForABeanThatFails() {
        assertThat(http.post("/app/crates", "{'sku':'down','width':1,'height':1}")
                        .status())
                .isEqualTo(500);
    }
}
