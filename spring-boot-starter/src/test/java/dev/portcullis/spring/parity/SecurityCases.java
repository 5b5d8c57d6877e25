package dev.portcullis.spring.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.http.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The method gets the object that method security saw. Each stack declares the handlers, as their signatures differ. */
abstract class SecurityCases extends ParityCases {

    static final String OWN_ITEM = "#item.owner == null or #item.owner == authentication.name";
    static final String OWNER_IF_SHARED = "owner=exclude_unless:mode,share";
    static final String OWN_ITEMS = "filterObject.owner == authentication.name";
    static final String NO_NOTES_IF_FAST = "items.*.note=exclude_if:mode,fast";

    record Item(String owner, String note) {}

    /** Keeps the object that a security expression was shown. */
    public static class Guard {
        private volatile Object seen;

        public boolean sees(Object argument) {
            seen = argument;
            return true;
        }

        String compare(Object argument) {
            return (argument == seen ? "same " : "other ") + argument;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/items?mode=share", "/items/share"})
    void deniesAValueThatAParameterKeepsFromBeingExcluded(String path) {
        assertThat(plain(path, "{'owner':'bob'}").status()).isEqualTo(403);

        Reply reply = validated(path, "{'owner':'bob'}");

        assertThat(reply.status()).as(reply.text()).isEqualTo(403);
        bothBind(path, "{'owner':'ann'}", "owner=ann");
    }

    @Test
    void deniesBeforeReportingARuleOfTheKeptValue() {
        String body = "{'owner':'bob','note':'far too long'}";

        assertThat(plain("/items?mode=share", body).status()).isEqualTo(403);
        assertThat(validated("/items?mode=share", body).status()).isEqualTo(403);
    }

    @Test
    void hidesAnExcludedValueFromSecurity() {
        assertThat(plain("/items?mode=keep", "{'owner':'bob'}").status()).isEqualTo(403);

        assertThat(validated("/items?mode=keep", "{'owner':'bob'}").ok()).isEqualTo("Item[owner=null, note=null]");
    }

    @Test
    void deniesAnObjectThatOnlyItsExcludedValueWouldAdmit() {
        plainBinds("/signed?mode=anonymous", "{'owner':'ann'}", "owner=ann");

        Reply reply = validated("/signed?mode=anonymous", "{'owner':'ann'}");

        assertThat(reply.status()).as(reply.text()).isEqualTo(403);
        bothBind("/signed?mode=named", "{'owner':'ann'}", "owner=ann");
    }

    @ParameterizedTest
    @CsvSource({"fast, null", "slow, a"})
    void keepsFilteredItemsFromTheMethod(String mode, String note) {
        String body = "[{'owner':'ann','note':'a'},{'owner':'bob','note':'b'}]";
        assertThat(plain("/batches?mode=" + mode, body).ok()).isEqualTo("[Item[owner=ann, note=a]]");

        assertThat(validated("/batches?mode=" + mode, body).ok()).isEqualTo("[Item[owner=ann, note=" + note + "]]");
    }

    @ParameterizedTest
    @CsvSource({"share, bob", "keep, null"})
    void givesTheMethodTheInstanceThatSecuritySaw(String mode, String owner) {
        String body = "{'owner':'bob','note':' a '}";
        plainBinds("/guarded?mode=" + mode, body, "same Item");

        assertThat(validated("/guarded?mode=" + mode, body).ok()).isEqualTo("same Item[owner=" + owner + ", note=a]");
    }

    @ParameterizedTest
    @CsvSource({"share, '{owner=bob, note=a}'", "keep, {note=a}"})
    void givesTheMethodTheMapThatSecuritySaw(String mode, String map) {
        String body = "{'owner':'bob','note':'a'}";
        plainBinds("/guarded-map?mode=" + mode, body, "same {");

        assertThat(validated("/guarded-map?mode=" + mode, body).ok()).isEqualTo("same " + map);
    }
}
