package dev.portcullis.spring.parity;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonView;
import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;

/**
 * The application's own converter or decoder reads the body, with its hints and its customized reader. Each stack
 * installs the hooks in its own way, and each type here is read through one of them.
 */
abstract class ReaderHookCases extends ParityCases {

    /** A line that some clients put ahead of their JSON. */
    static final String PREAMBLE = "while(1);";

    interface Open {}

    interface Staff {}

    /** A hint gives it the view {@link Open}. */
    record Hinted(
            @JsonView(Open.class) @Rules("max:5") String name,
            @JsonView(Staff.class) Boolean admin,
            @JsonView(Staff.class) @Rules("max:3") String rank) {}

    /** The types that only the application's subclass of the converter or decoder reads. */
    interface Customized {}

    record Viewed(
            @JsonView(Open.class) @Rules("max:5") String name,
            @JsonView(Staff.class) Boolean admin) implements Customized {}

    record Closed(@Rules("max:5") String name) implements Customized {}

    record Lenient(List<@Rules("max:5") String> tags) implements Customized {}

    record Tenanted(
            @JsonDeserialize(using = TenantPrefixer.class) @Rules("max:8")
            String name) implements Customized {}

    /** The subclass drops the {@link #PREAMBLE} and then reads as usual. */
    record Prefixed(@Rules("trim|max:5") String name) implements Customized {}

    /** The subclass makes it of the body's text, without Jackson. */
    record Verbatim(@Rules("max:5") String text) implements Customized {}

    static class TenantPrefixer extends ValueDeserializer<String> {
        @Override
        public String deserialize(JsonParser parser, DeserializationContext context) {
            return context.getAttribute("tenant") + "/" + parser.getString();
        }
    }

    /** What both subclasses do in {@code customizeReader}. */
    static ObjectReader customize(ObjectReader reader, Class<?> type) {
        if (type == Viewed.class) {
            return reader.withView(Open.class);
        }
        if (type == Closed.class) {
            return reader.with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
        }
        if (type == Lenient.class) {
            return reader.with(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY);
        }
        return reader.withAttribute("tenant", "acme");
    }

    @RestController
    static class Endpoints {

        @PostMapping("/plain/hinted")
        String plainHinted(@RequestBody Hinted body) {
            return body.toString();
        }

        @PostMapping("/validated/hinted")
        @Validate
        String hinted(@RequestBody Hinted body) {
            return body.toString();
        }

        @PostMapping("/plain/hinted-entity")
        String plainHintedEntity(HttpEntity<Hinted> entity) {
            return String.valueOf(entity.getBody());
        }

        @PostMapping("/validated/hinted-entity")
        @Validate
        String hintedEntity(HttpEntity<Hinted> entity) {
            return String.valueOf(entity.getBody());
        }

        @PostMapping("/plain/viewed")
        String plainViewed(@RequestBody Viewed body) {
            return body.toString();
        }

        @PostMapping("/validated/viewed")
        @Validate
        String viewed(@RequestBody Viewed body) {
            return body.toString();
        }

        @PostMapping("/plain/closed")
        String plainClosed(@RequestBody Closed body) {
            return body.toString();
        }

        @PostMapping("/validated/closed")
        @Validate
        String closed(@RequestBody Closed body) {
            return body.toString();
        }

        @PostMapping("/plain/lenient")
        String plainLenient(@RequestBody Lenient body) {
            return body.toString();
        }

        @PostMapping("/validated/lenient")
        @Validate
        String lenient(@RequestBody Lenient body) {
            return body.toString();
        }

        @PostMapping("/plain/tenanted")
        String plainTenanted(@RequestBody Tenanted body) {
            return body.toString();
        }

        @PostMapping("/validated/tenanted")
        @Validate
        String tenanted(@RequestBody Tenanted body) {
            return body.toString();
        }

        @PostMapping("/plain/prefixed")
        String plainPrefixed(@RequestBody Prefixed body) {
            return body.toString();
        }

        @PostMapping("/validated/prefixed")
        @Validate
        String prefixed(@RequestBody Prefixed body) {
            return body.toString();
        }

        @PostMapping("/plain/verbatim")
        String plainVerbatim(@RequestBody Verbatim body) {
            return body.toString();
        }

        @PostMapping("/validated/verbatim")
        @Validate
        String verbatim(@RequestBody Verbatim body) {
            return body.toString();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/hinted", "/hinted-entity"})
    void aViewFromAHintKeepsAPropertyFromBeingSet(String path) {
        bothBind(path, "{'name':'ann','admin':true}", "name=ann, admin=null");
    }

    @Test
    void aValueOutsideTheHintedViewIsNotJudged() {
        bothBind("/hinted", "{'name':'ann','rank':'general'}", "rank=null");
        onlyPlainBinds("/hinted", "{'name':'annabel','admin':'x'}", "name=annabel", "body name max");
    }

    @Test
    void aViewFromACustomizedReaderKeepsAPropertyFromBeingSet() {
        bothBind("/viewed", "{'name':'ann','admin':true}", "name=ann, admin=null");
        onlyPlainBinds("/viewed", "{'name':'annabel'}", "name=annabel", "body name max");
    }

    @Test
    void aCustomizedReaderMayRefuseMore() {
        bothRefuse("/closed", "{'name':'ann','extra':1}", "body extra prohibited");
        bothRefuse("/closed", "{'name':'annabel','extra':1}", "body name max", "body extra prohibited");
    }

    @Test
    void aCustomizedReaderMayAcceptMore() {
        bothBind("/lenient", "{'tags':'red'}", "tags=[red]");
        onlyPlainBinds("/lenient", "{'tags':'crimson'}", "tags=[crimson]", "body tags.0 max");
    }

    @Test
    void aCustomizedReadersAttributesReachADeserializer() {
        bothBind("/tenanted", "{'name':'ann'}", "name=acme/ann");
        onlyPlainBinds("/tenanted", "{'name':'anna'}", "name=acme/anna", "body name max");
    }

    @Test
    void aSubclassMayChangeTheBytesBeforeItReadsThem() {
        bothBind("/prefixed", PREAMBLE + "{'name':'ann'}", "name=ann");
        onlyPlainBinds("/prefixed", PREAMBLE + "{'name':'annabel'}", "name=annabel", "body name max");
        assertThat(validated("/prefixed", PREAMBLE + "{'name':' ann '}").ok()).isEqualTo("Prefixed[name=ann]");
    }

    @Test
    void anObjectThatASubclassMakesByItselfMeetsItsRules() {
        bothBind("/verbatim", "12345", "text=12345");
        onlyPlainBinds("/verbatim", "{'text':'a'}", "text={'text':'a'}", "body text max");
    }
}
