package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RecordBodyTest {

    record Party(@Rules("trim") String name, int adults, int children) {
        @Rules("max:4")
        public int getGuests() {
            return adults + children;
        }

        public boolean isLarge() {
            return adults > 2;
        }
    }

    record Place(String city) {}

    record Visit(@JsonUnwrapped Place place, @JsonIgnore String secret) {}

    record Patch(
            @Rules("nullable") String note,
            @Rules("sometimes") String nick,
            @Rules("default:10") Integer size,
            Optional<String> gift,
            List<@Rules("nullable") String> tags) {}

    @Test
    void aComputedGetterIsCheckedOnTheBoundRecord() {
        Endpoint parties = Endpoint.of(Party.class).strict();

        assertThat(parties.errors("{'name':'a','adults':3,'children':2,'guests':1}"))
                .containsExactly("guests max");
        assertThat(parties.value("{'name':' a','adults':2,'children':2}")).isEqualTo(new Party("a", 2, 2));
    }

    @Test
    void whatARecordComputesIsNoPartOfItsData() {
        assertThat(Schema.type(Party.class)
                        .compile()
                        .validate(new Party(" a", 1, 1))
                        .data())
                .isEqualTo(Map.of("name", "a", "adults", 1, "children", 1));
        assertThat(Schema.type(Party.class)
                        .compile()
                        .validate(new Party(" a", 4, 1))
                        .violations())
                .hasSize(1);
    }

    @Test
    void anIgnoredComponentMayBeSentBesideAnUnwrappedOne() {
        String body = "{'secret':'x','city':'Ulm'}";

        assertThat(Endpoint.of(Visit.class).strict().value(body)).isEqualTo(new Visit(new Place("Ulm"), null));
        assertThat(Endpoint.of(Visit.class, "secret=prohibited").errors(body)).containsExactly("secret prohibited");
    }

    @Test
    void rulesLiftWhatStrictTypesRequire() {
        Endpoint patches = Endpoint.of(Patch.class).strict();
        Patch empty = new Patch(null, null, 10, Optional.empty(), List.of());

        assertThat(patches.value("{'tags':[]}")).isEqualTo(empty);
        assertThat(patches.value("{'note':null,'size':null,'gift':null,'tags':[]}"))
                .isEqualTo(empty);
        assertThat(patches.errors("{'nick':null,'tags':[null]}")).containsExactly("nick required");
    }
}
