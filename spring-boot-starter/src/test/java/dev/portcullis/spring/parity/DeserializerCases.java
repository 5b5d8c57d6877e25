package dev.portcullis.spring.parity;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;

/** A custom deserializer finds the parser as it does without validation, and rules judge what it returns. */
abstract class DeserializerCases extends ParityCases {

    /** Trims all text but a password. */
    static class Trimmer extends ValueDeserializer<String> {
        @Override
        public String deserialize(JsonParser parser, DeserializationContext context) {
            return "password".equals(parser.currentName())
                    ? parser.getString()
                    : parser.getString().trim();
        }
    }

    /** Reads a length in the unit that was sent ahead of it, as centimetres. */
    static class Centimetres extends ValueDeserializer<Integer> {
        @Override
        public Integer deserialize(JsonParser parser, DeserializationContext context) {
            Plank plank = (Plank) parser.currentValue();
            return parser.getIntValue() * (plank.unit.equals("m") ? 100 : 1);
        }
    }

    /** Completes a number with the country code that was sent ahead of it. */
    static class Dialler extends ValueDeserializer<String> {
        @Override
        public String deserialize(JsonParser parser, DeserializationContext context) {
            return parser.currentValue() instanceof Phone phone
                    ? phone.country + parser.getString()
                    : parser.getString();
        }
    }

    /** Puts a map's key ahead of its value. */
    static class KeyPrefixer extends ValueDeserializer<String> {
        @Override
        public String deserialize(JsonParser parser, DeserializationContext context) {
            return parser.currentName() + ":" + parser.getString();
        }
    }

    /** Names a switch after the key that it was sent under. */
    static class SwitchReader extends ValueDeserializer<Switch> {
        @Override
        public Switch deserialize(JsonParser parser, DeserializationContext context) {
            return new Switch(Objects.requireNonNull(parser.currentName()), parser.getBooleanValue());
        }
    }

    record Login(
            @JsonDeserialize(using = Trimmer.class) @Rules("max:3")
            String user,

            @JsonDeserialize(using = Trimmer.class) @Rules("max:3")
            String password) {}

    record NewPassword(
            @JsonDeserialize(using = Trimmer.class) @Rules("min:5")
            String password) {}

    static class Plank {
        public String unit;

        @JsonDeserialize(using = Centimetres.class)
        @Rules("max:300")
        public Integer length;
    }

    static class Phone {
        public String country;

        @JsonDeserialize(using = Dialler.class)
        @Rules("starts_with:+")
        public String number;
    }

    record Labels(
            @JsonDeserialize(contentUsing = KeyPrefixer.class)
            Map<String, @Rules("max:8") String> labels) {}

    @JsonDeserialize(using = SwitchReader.class)
    record Switch(@Rules("max:5") String name, boolean on) {}

    @RestController
    static class Endpoints {

        @PostMapping("/plain/logins")
        Login plainLogin(@RequestBody Login body) {
            return body;
        }

        @PostMapping("/validated/logins")
        @Validate
        Login login(@RequestBody Login body) {
            return body;
        }

        @PostMapping("/plain/passwords")
        NewPassword plainPassword(@RequestBody NewPassword body) {
            return body;
        }

        @PostMapping("/validated/passwords")
        @Validate
        NewPassword password(@RequestBody NewPassword body) {
            return body;
        }

        @PostMapping("/plain/planks")
        List<Plank> plainPlanks(@RequestBody List<Plank> body) {
            return body;
        }

        @PostMapping("/validated/planks")
        @Validate
        List<Plank> planks(@RequestBody List<Plank> body) {
            return body;
        }

        @PostMapping("/plain/phones")
        Phone plainPhone(@RequestBody Phone body) {
            return body;
        }

        @PostMapping("/validated/phones")
        @Validate
        Phone phone(@RequestBody Phone body) {
            return body;
        }

        @PostMapping("/plain/labels")
        Labels plainLabels(@RequestBody Labels body) {
            return body;
        }

        @PostMapping("/validated/labels")
        @Validate
        Labels labels(@RequestBody Labels body) {
            return body;
        }

        @PostMapping("/plain/switches")
        String plainSwitches(@RequestBody Map<String, Switch> body) {
            return body.toString();
        }

        @PostMapping("/validated/switches")
        @Validate
        String switches(@RequestBody Map<String, Switch> body) {
            return body.toString();
        }
    }

    @Test
    void judgesTextThatADeserializerSparedForItsName() {
        String body = "{'user':'     ann     ','password':'     abc     '}";

        onlyPlainBinds("/logins", body, "{'user':'ann','password':'     abc     '}", "body password max");
    }

    @Test
    void acceptsTextThatIsOnlyValidBecauseItWasSpared() {
        bothBind("/passwords", "{'password':' abc '}", "' abc '");
    }

    @Test
    void aDeserializerMayReadASibling() {
        bothBind("/planks", "[{'unit':'m','length':2},{'unit':'cm','length':4}]", "200");
        bothBind("/phones", "{'country':'+47','number':'123'}", "'+47123'");
    }

    @Test
    void judgesWhatADeserializerMadeOfASibling() {
        onlyPlainBinds("/planks", "[{'unit':'cm','length':4},{'unit':'m','length':4}]", "400", "body 1.length max");
    }

    @Test
    void aMapsValueKnowsItsKey() {
        bothBind("/labels", "{'labels':{'a':'wood'}}", "'a:wood'");
        onlyPlainBinds("/labels", "{'labels':{'colour':'red'}}", "'colour:red'", "body labels.colour max");
    }

    @Test
    void aClassesDeserializerKnowsItsKey() {
        bothBind("/switches", "{'lamp':true}", "Switch[name=lamp, on=true]");
        onlyPlainBinds("/switches", "{'heating':true}", "name=heating", "body heating.name max");
    }
}
