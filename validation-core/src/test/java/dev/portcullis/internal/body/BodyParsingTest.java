package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Violation;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.type.DeclaredType;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.json.JsonMapper;

class BodyParsingTest {

    record Note(String text) {}

    private final Endpoint notes = Endpoint.of(Note.class, "text=required|max:4");
    private final Endpoint anything = Endpoint.of(Object.class);

    private Endpoint.Answer post(byte[] bytes, Charset charset) {
        return notes.post(notes.contract(), bytes, charset, Map.of());
    }

    @Test
    void malformedJsonIsToldByLineAndColumnWithoutItsText() {
        Violation only =
                notes.post("{\n  'text': 'a',\n  'pin' 1234\n}").violations().get(0);
        assertThat(only.code()).isEqualTo("json");
        assertThat(only.params()).containsExactly(Map.entry("line", 3), Map.entry("column", 9));
        assertThat(only.message()).contains("line 3").doesNotContain("1234");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{",
                "{'text':",
                "{'text':'a'",
                "[1,",
                "{'text':'a'} x",
                "{'text':'a'}{'text':'long text'}",
                "{'text':'a'}]",
                "nul",
                "{'text':NaN}",
                "{'a':01}",
                "{/**/}",
                "]"
            })
    void refusesAnythingButOneJsonValue(String body) {
        assertThat(notes.errors(body)).containsExactly("json");
    }

    @Test
    void readsTheMappersOwnDialect() {
        JsonFactory lenient = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
                .build();
        assertThat(notes.with(new JsonMapper(lenient)).value("{/* c */'text':'a'}"))
                .isEqualTo(new Note("a"));
        assertThat(notes.mapping(json -> json.enable(JsonReadFeature.ALLOW_TRAILING_COMMA))
                        .value("{'text':'a',}"))
                .isEqualTo(new Note("a"));
    }

    @Test
    void refusesADuplicateKeyAtAnyDepthAndInAnyWidth() {
        assertThat(notes.errors("{'text':'a','te\\u0078t':'long text'}")).containsExactly("text distinct");
        assertThat(anything.errors("{'a':[0,{'b':1,'b':1}]}")).containsExactly("a.1.b distinct");
        String wide = IntStream.range(0, 50).mapToObj(i -> "'k" + i + "':0,").collect(Collectors.joining());
        assertThat(anything.errors("{" + wide + "'k7':1}")).containsExactly("k7 distinct");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " \n", "null"})
    void anEmptyBodyIsOneErrorIfItIsRequiredAndNoneIfNot(String body) {
        assertThat(notes.errors(body)).containsExactly("required");
        BodyContract optional = new BodyContract(
                SchemaCompiler.of(notes.portcullis()),
                DeclaredType.of(Note.class),
                notes.strict().terms(),
                false,
                notes.mapper(),
                null,
                BodyParameter.beside(Map.of()));
        assertThat(notes.post(optional, Endpoint.bytes(body), null, Map.of()))
                .isEqualTo(new Endpoint.Answer(null, List.of(), false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32BE", "ISO-8859-1", "IBM500"})
    void checksTheTextThatACharsetSpells(String name) {
        Charset charset = Charset.forName(name);
        assertThat(post("{\"text\":\"café\"}".getBytes(charset), charset).value())
                .isEqualTo(new Note("café"));
        assertThat(Endpoint.errors(
                        post("{\"text\":\"cafés\"}".getBytes(charset), charset).violations()))
                .containsExactly("text max");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16BE", "UTF-16LE", "UTF-32LE"})
    void followsAByteOrderMark(String name) {
        byte[] marked = "\uFEFF{\"text\":\"é\"}".getBytes(Charset.forName(name));
        assertThat(post(marked, null).value()).isEqualTo(new Note("é"));
        assertThat(post(marked, Charset.forName(name)).value()).isEqualTo(new Note("é"));
    }

    @Test
    void refusesBytesThatAreNotInTheCharset() {
        assertThat(Endpoint.errors(post("{\"text\":\"é\"}".getBytes(StandardCharsets.ISO_8859_1), null)
                        .violations()))
                .containsExactly("json");
        assertThat(Endpoint.errors(
                        post(new byte[] {0, '{', 0}, StandardCharsets.UTF_16BE).violations()))
                .containsExactly("json");
    }

    @Test
    void namesTheCharsetThatTheBytesAreNotIn() {
        assertThat(post("{\"text\":\"é\"}".getBytes(StandardCharsets.ISO_8859_1), null)
                        .violations())
                .map(Violation::message)
                .containsExactly("The request body is not valid UTF-8 text.");
        assertThat(post(new byte[] {0, '{', 0}, StandardCharsets.UTF_16BE).violations())
                .map(Violation::message)
                .containsExactly("The request body is not valid UTF-16BE text.");
        assertThat(post("{\"text\":é}".getBytes(StandardCharsets.UTF_16), null)
                        .violations()
                        .get(0)
                        .params())
                .containsKeys("line", "column");
    }

    @Test
    void aMarkOfUtf8OutranksTheDeclaredCharset() {
        byte[] marked = "\uFEFF{\"text\":\"é\"}".getBytes(StandardCharsets.UTF_8);
        assertThat(post(marked, StandardCharsets.ISO_8859_1).value()).isEqualTo(new Note("é"));
    }

    @Test
    void nestingEndsAtItsLimit() {
        assertThat(anything.errors("[".repeat(256) + "]".repeat(256))).isEmpty();
        for (String deep : List.of("[".repeat(257) + "]".repeat(257), "{'a':".repeat(100_000))) {
            assertThat(anything.post(deep).violations())
                    .singleElement()
                    .extracting(Violation::params)
                    .isEqualTo(Map.of("limit", "nesting", "max", 256L));
        }
        assertThat(anything.with(Portcullis.builder().maxDepth(600)).errors("[".repeat(600) + "]".repeat(600)))
                .isEmpty();
    }

    @Test
    void aNumbersDigitsAndExponentEndAtTheirLimit() {
        assertThat(anything.errors("[" + "9".repeat(1000) + ",1e1000,-1e-1000]"))
                .isEmpty();
        for (String number : List.of(
                "9".repeat(1001), "1e1001", "1e-1001", "0e999999999", "1e99999999999", "0." + "3".repeat(2_000_000))) {
            Violation only = anything.post("{'n':" + number + "}").violations().get(0);
            assertThat(only.path()).isEqualTo("n");
            assertThat(only.params()).isEqualTo(Map.of("limit", "digits", "max", 1000L));
        }
    }

    @Test
    void noBytesMakeItThrow() {
        Random random = new Random(7);
        Endpoint bags = Endpoint.of(BodyTypesTest.Bags.class, "list.*=min:1");
        BodyContract contract = bags.contract();
        byte[] valid = Endpoint.bytes(
                "{'list':[1,2e0],'array':[3],'set':['a','b'],'map':{'1':'USER'},'maybe':'4','count':null}");
        int passed = 0;
        for (int i = 0; i < 3_000; i++) {
            byte[] changed = valid.clone();
            changed[random.nextInt(changed.length)] =
                    i % 2 == 0 ? (byte) random.nextInt() : valid[random.nextInt(valid.length)];
            Endpoint.Answer checked = bags.post(contract, changed, null, Map.of());
            checked.violations()
                    .forEach(violation -> assertThat(violation.message()).isNotBlank());
            if (checked.violations().isEmpty()) {
                passed++;
                assertThat(checked.value())
                        .usingRecursiveComparison()
                        .isEqualTo(JsonMapper.shared().readValue(changed, BodyTypesTest.Bags.class));
            }
        }
        assertThat(passed).isBetween(100, 2_000);
    }
}
