package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class TextCleanupTest {
    private static final int ROUNDS = Integer.getInteger("cleanup.rounds", 150);

    private static Object json(String text) {
        return JsonMapper.shared().readValue(text.replace('\'', '"'), Object.class);
    }

    private static Object data(Schema schema, Object input) {
        Result result = schema.compile().validate(input);
        assertThat(result.violations()).isEmpty();
        return result.data();
    }

    @Test
    void eachSwitchReachesEveryDepthAndFieldsWithoutRules() {
        Schema schema = Schema.rules("name=string");
        Object input = json("{'name':' Ann ','note':' ',' key ':{'tags':[' a',{'b':''}],'n':1}}");

        assertThat(data(schema, input)).isEqualTo(input);
        assertThat(data(schema.trimText(), input))
                .isEqualTo(json("{'name':'Ann','note':'',' key ':{'tags':['a',{'b':''}],'n':1}}"));
        assertThat(data(schema.blankAsNull(), JsonMapper.shared().valueToTree(input)))
                .isEqualTo(json("{'name':' Ann ','note':null,' key ':{'tags':[' a',{'b':null}],'n':1}}"));
    }

    @Test
    void presenceRulesAndDefaultsSeeTheResult() {
        Schema schema = Schema.rules(
                        "a=nullable|email", "b=default: x", "c=integer|max:20", "d=required_with:a", "e=email")
                .trimText()
                .blankAsNull();

        assertThat(data(schema, json("{'a':'\\u200b','b':'','c':' 12 '}")))
                .isEqualTo(json("{'a':null,'b':'x','c':12}"));
        assertThat(schema.compile().validate(json("{'e':' '}")).violations())
                .map(Violation::code)
                .containsExactly("email");
    }

    @Test
    void verbatimSparesAFieldItsContentsAndItsConfirmation() {
        Schema schema = Schema.rules(
                        "pin=verbatim|confirmed", "raw=verbatim", "rows.*.text=verbatim", "pair.1=verbatim")
                .trimText()
                .blankAsNull();
        String spared = "'pin':' 1','pin_confirmation':' 1','raw':{'a':['']}";

        assertThat(data(schema, json("{" + spared + ",'rows':[{'text':' ','id':' 1'}],'pair':[' a',' b',' c']}")))
                .isEqualTo(json("{" + spared + ",'rows':[{'text':' ','id':'1'}],'pair':['a',' b','c']}"));
    }

    @Test
    void theSwitchesHoldInEveryLanguageAndThroughComposition() {
        Schema rules = Schema.rules("a=max:1", "b=string").trimText();
        List<Schema> schemas = List.of(
                Schema.cerberus(Map.of("a", Map.of("anyof", List.of(Map.of("maxlength", 1)))))
                        .trimText(),
                Schema.jsonSchema(json("{'properties':{'a':{'const':'x'}},'unevaluatedProperties':false}"))
                        .trimText(),
                rules.partial().unknownFields(UnknownFields.REJECT),
                rules.pick("a").fillAndDrop(),
                rules.omit("b").patch(),
                rules.extend(Schema.rules("a=in:x")),
                Schema.rules("a=in:x").extend(rules));

        assertThat(schemas)
                .allSatisfy(
                        schema -> assertThat(data(schema, Map.of("a", " x "))).isEqualTo(Map.of("a", "x")));
    }

    @Test
    void unknownFieldsStayUnknown() {
        Validator closed = Schema.rules("a=string")
                .trimText()
                .unknownFields(UnknownFields.REJECT)
                .compile();

        assertThat(closed.validate(Map.of("b", " ")).violations())
                .map(Violation::toString)
                .containsExactly("b: prohibited");
    }

    record Login(
            @Rules("max:3") String user,
            @Rules("verbatim") String password,
            @Rules("email") Optional<String> mail) {}

    @Test
    void blankTextInAJavaObjectIsAbsentAsNullIs() {
        Result result = Schema.type(Login.class)
                .trimText()
                .blankAsNull()
                .compile()
                .validate(new Login(" ann ", " p ", Optional.of(" ")));

        assertThat(result.as(Login.class)).isEqualTo(new Login("ann", " p ", Optional.empty()));
    }

    record Post(@Rules("verbatim") String code, String title, List<Object> replies) {}

    @Test
    void aClassSparesItsOwnFieldsWhereverItStands() {
        Post nested = new Post(" a ", " b ", List.of(List.of(new Post(" c ", " d ", List.of()))));

        assertThat(data(Schema.rules().trimText(), nested))
                .isEqualTo(json("{'code':' a ','title':'b','replies':[[{'code':' c ','title':'d','replies':[]}]]}"));
    }

    public static class Link {
        @Rules("string")
        public String name = " a ";

        public Link next = this;
    }

    @Test
    void cyclesEndAndDeepDataMeetsTheLimit() {
        Validator validator = Schema.rules("name=size:1").trimText().compile();
        Object deep = " a ";
        for (int level = 0; level < 5_000; level++) {
            deep = Map.of("next", deep);
        }

        assertThat(validator.isValid(new Link())).isTrue();
        assertThat(validator.validate(deep).violations())
                .singleElement()
                .satisfies(tooDeep -> assertThat(tooDeep.params()).containsEntry("limit", "nesting"));
    }

    @Test
    void anySchemaJudgesPaddedDataAsItJudgesTheCleanData() {
        RandomSchemas random = new RandomSchemas(15);
        ExportJudge judge = new ExportJudge();
        for (int round = 0; round < ROUNDS; round++) {
            List<String> lines = random.lines();
            Schema plain = Schema.rules(lines.toArray(String[]::new));
            Validator expected;
            try {
                expected = plain.compile();
            } catch (SchemaException contradictory) {
                continue;
            }
            Schema cleaning = plain.trimText().blankAsNull();
            Validator validator = cleaning.compile();
            List<Object> padded = new ArrayList<>();
            for (Object document : random.documents(30)) {
                Object clean = withTexts(document, text -> text == null || text.isBlank() ? null : text.strip());
                Object sent = withTexts(clean, text -> text == null ? " " : " " + text + "\n");
                padded.add(sent);
                assertThat(validator.validate(sent).violations())
                        .as("%s on %s", lines, sent)
                        .isEqualTo(expected.validate(clean).violations());
            }
            judge.judge(lines, cleaning, padded);
        }

        judge.assertAgreement(100);
    }

    /** A copy in which each text and each null is changed. */
    private static Object withTexts(Object value, UnaryOperator<String> change) {
        if (value instanceof Map<?, ?> members) {
            Map<Object, Object> copy = new LinkedHashMap<>();
            members.forEach((key, member) -> copy.put(key, withTexts(member, change)));
            return copy;
        }
        if (value instanceof List<?> items) {
            return items.stream().map(item -> withTexts(item, change)).toList();
        }
        return value == null || value instanceof String ? change.apply((String) value) : value;
    }

    @Test
    void theExportTakesAllThatTheCleanupMends() {
        List<Object> documents = new ArrayList<>();
        List<String> values =
                List.of("''", "' '", "'\\u200b'", "' x '", "'x'", "2", "null", "[' x ','']", "{'c':' '}", "{'c':1}");
        values.forEach(a -> values.forEach(b -> documents.add(json("{'a':" + a + ",'b':" + b + "}"))));
        ExportJudge judge = new ExportJudge();
        for (String lines : List.of(
                "a=required|string|max:1; b=nullable|boolean",
                "a=nullable|map; a.c=required|integer; b=integer|default:1",
                "a=nullable|list; a.*=nullable|in:x; b=required_unless:a,null|string",
                "a=none_of:(string),(list); b=one_of:(nullable|boolean),(required|size:1)",
                "a=prohibited|nullable|boolean; b=exclude_if:a,null|required|list")) {
            Schema schema = Schema.rules(lines.split("; "));
            Stream.of(schema.trimText(), schema.blankAsNull(), schema.trimText().blankAsNull())
                    .forEach(cleaning -> judge.judge(lines, cleaning, documents));
        }

        judge.assertAgreement(100);
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Secret.class, name = "secret"),
        @JsonSubTypes.Type(value = Word.class, name = "word")
    })
    sealed interface Entry {}

    record Secret(@Rules("verbatim") String text) implements Entry {}

    record Word(String text, List<Entry> more) implements Entry {}

    record Entries(List<Entry> all) {}

    @Test
    void aSubtypeSparesOnlyItsOwnField() {
        Schema schema = Schema.type(Entries.class).trimText();
        String sent = "{'all':[{'type':'word','text':'%s','more':[{'type':'secret','text':' s '}]}]}";

        assertThat(data(schema, json(sent.formatted(" w ")))).isEqualTo(json(sent.formatted("w")));
        assertThat(data(schema, new Entries(List.of(new Word(" w ", List.of(new Secret(" s ")))))))
                .isEqualTo(json("{'all':[{'text':'w','more':[{'text':' s '}]}]}"));
    }

    @Test
    void verbatimSparesAnItemAtAnyIndex() {
        List<String> expected = new ArrayList<>(Collections.nCopies(1600, "a"));
        List.of(2, 1000, 1500).forEach(index -> expected.set(index, " a"));
        Schema schema = Schema.rules("a.2=verbatim", "a.1000=verbatim", "a.1500=verbatim", "a.999999999=verbatim");

        assertThat(data(schema.trimText(), Map.of("a", Collections.nCopies(1600, " a"))))
                .isEqualTo(Map.of("a", expected));
    }

    @Test
    void aMapThatIgnoresCaseStillDoesAfterAChange() {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.putAll(Map.of("x-code", "abc", "x-note", " "));

        assertThat(Schema.rules("X-Code=max:1")
                        .blankAsNull()
                        .compile()
                        .validate(headers)
                        .violations())
                .map(Violation::code)
                .containsExactly("max");
        assertThat(data(Schema.rules("X-Code=required|upper").trimText(), headers))
                .isEqualTo(Map.of("x-code", "ABC", "x-note", ""));
        assertThat(data(Schema.rules("X-Code=max:1").trimText(), Map.copyOf(headers)))
                .isEqualTo(Map.of("x-code", "abc", "x-note", ""));
    }
}
