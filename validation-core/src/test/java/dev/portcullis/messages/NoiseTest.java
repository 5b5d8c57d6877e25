package dev.portcullis.messages;

import static dev.portcullis.messages.Faults.codes;
import static dev.portcullis.messages.Faults.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.StreamReport;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseTest {
    private static Schema rules(String fields) {
        return Schema.rules(fields.split(" & "));
    }

    private static Result validate(String fields, String data) {
        return rules(fields).compile().validate(json(data));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            a=password:numbers,symbols,mixed_case|msg:Too weak.; {'a': 'x'}; a:password
            a=min:3|alpha|uppercase|msg::Attribute cannot be :input.; {'a': 'x1'}; a:min
            a=min:3|starts_with:y|msg:It needs :value.; {'a': 'x'}; a:min a:starts_with
            a.*=min:3|alpha|msg:No.; {'a': ['1', '2']}; a.0:min a.1:min
            a=min:3|alpha; {'a': '1'}; a:min a:alpha
            """)
    void aFieldsMessageIsSaidOnce(String fields, String data, String expected) {
        assertThat(codes(validate(fields, data).violations())).isEqualTo(expected);
    }

    @Test
    void soIsOneTextOfTheSchemaOrTheApplication() {
        Schema schema = rules("a=password:numbers,symbols|alpha_num");
        Object data = json("{'a': 'x y'}");
        Portcullis withMessages = Portcullis.builder()
                .messages((key, locale) -> key.equals("portcullis.message.password") ? "Weak." : null)
                .build();

        assertThat(schema.messages(Map.of("password", "Weak.", "a.alpha_num", "Weak."))
                        .compile()
                        .validate(data)
                        .violations())
                .extracting(Violation::params)
                .containsExactly(Map.of("min", 8));
        assertThat(codes(withMessages.compile(schema).validate(data).violations()))
                .isEqualTo("a:password a:alpha_num");
    }

    @Test
    void theMessageOfAChoiceIsNotRepeatedForItsCauses() {
        Result result = validate("a=any_of:(min:3|alpha),(integer)|msg:No.", "{'a': '-'}");

        assertThat(codes(result.violations().get(0).causes())).isEqualTo("a:min");
        assertThat(result.messagesByField(Locale.ENGLISH)).isEqualTo(Map.of("a", List.of("No.")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            a=max:40|alpha|lowercase|min:2; {'a': null}; a:max
            a=any_of:(email),(uuid)|max:3; {'a': null}; a:any_of
            a.*=max:4|alpha & a.0=min:2; {'a': [null, null]}; a.0:max a.1:max
            a.0=min:2 & a.*=required; {'a': [null]}; a.0:required
            a=map & a.b=required; {'a': null}; a:map a.b:required
            """)
    void nullIsReportedOnce(String fields, String data, String expected) {
        assertThat(codes(validate(fields, data).violations())).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            a=date & b=date|after:a; {'a': 'x', 'b': '2030-01-01'}; a:date
            b=date|before:a +3 days & a=date; {'a': 'x', 'b': '2030-01-01'}; a:date
            a=date & b=date|after:a|after:2040-01-01; {'a': 'x', 'b': '2030-01-01'}; a:date b:after
            a=date & b=date|between:2040-01-01,a; {'a': 'x', 'b': '2030-01-01'}; a:date b:between
            a=date|before:b & b=date|after:a; {'a': 'x', 'b': 'y'}; a:date b:date
            a=after:today & b=after:a; {'a': 'x', 'b': '2030-01-01'}; a:after
            a=after:2040-01-01 & b=after:a; {'a': '2035-01-01', 'b': '2030-01-01'}; a:after b:after
            a=required|date & b=after:a; {'a': '', 'b': '2030-01-01'}; a:required
            a=min:1 & b=gt:a; {'a': null, 'b': 1}; a:min
            a=any_of:(date),(integer) & b=after:a; {'a': 'x', 'b': '2030-01-01'}; a:any_of
            a=any_of:(date),(integer|min:5) & b=gt:a; {'a': 2, 'b': 1}; a:any_of b:gt
            a=boolean & b=when:a,true,(min:9),(email)|email; {'a': 'x', 'b': 'y'}; a:boolean b:email
            a=integer & b=integer|gt:a|lte:a; {'a': 'x', 'b': 1}; a:integer
            a=integer & b=integer|gt:a; {'a': null, 'b': 1}; a:integer
            a=integer|min:5 & b=integer|gt:a; {'a': 2, 'b': 1}; a:min b:gt
            b=date|after:a; {'a': 'x', 'b': '2030-01-01'}; b:after
            a=string & b=same:a; {'a': [], 'b': 'x'}; a:string
            a=confirmed & a_confirmation=string; {'a': 'x', 'a_confirmation': 1}; a_confirmation:string
            a=list & b=in_array:a; {'a': 'x', 'b': 'x'}; a:list
            a=set & b=in_array:a; {'a': [1, 1], 'b': 2}; a:set b:in_array
            a=map & b=key_of:a; {'a': 1, 'b': 'x'}; a:map
            a=map & b=integer|gt:a.low; {'a': 1, 'b': 1}; a:map
            a.*.x=integer & a.*.y=gt:a.*.x; {'a': [{'x': 'x', 'y': 1}, {'x': 2, 'y': 1}]}; a.0.x:integer a.1.y:gt
            a=date & b=any_of:(in:never),(date|after:a); {'a': 'x', 'b': '2030-01-01'}; a:date
            a=date & b=any_of:(in:never),(date|after:a); {'a': 'x', 'b': 'y'}; a:date b:any_of
            a=boolean & b=when:a,true,(min:9),(required); {'a': 'x'}; a:boolean
            a=boolean & b=when:a,true,(min:9),(any_of:(email),(uuid)); {'a': 'x', 'b': 'x'}; a:boolean
            a=string & b=when:a,1,(required); {'a': 1}; a:string b:required
            a=boolean & b=exclude_if:a,true|required; {'a': 'x'}; a:boolean
            a=date & b=required_with:a; {'a': 'x'}; a:date b:required_with
            a=boolean & b=required_unless:a,true; {'a': 'x'}; a:boolean b:required_unless
            a=when:b,1,(string),(integer) & b=when:a,1,(string),(integer); {'a': 'x', 'b': 'y'}; a:integer b:integer
            """)
    void anUnreadableFieldIsNotComparedWith(String fields, String data, String expected) {
        assertThat(codes(validate(fields, data).violations())).isEqualTo(expected);
    }

    @Test
    void norDoesAnUnreadableMemberChooseTheElseOfAJsonSchema() {
        Validator validator = Schema.jsonSchema(json("""
                        {'properties': {'paid': {'type': 'boolean'}},
                         'if': {'properties': {'paid': {'const': true}}}, 'else': {'required': ['due']}}
                        """)).compile();

        assertThat(codes(validator.validate(json("{'paid': 'true'}")).violations()))
                .isEqualTo("paid:boolean");
        assertThat(codes(validator.validate(json("{'paid': false}")).violations()))
                .isEqualTo("due:required");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {'id': 1, 'kind': 'b', 'n': 'x'}; due:required n:integer
            {'id': 1, 'kind': 'a', 'n': 'x', 'to': {'land': 1}}; n:integer to.land:string
            {'kind': 'a', 'to': {'land': 1}}; id:required to.land:string
            """)
    void anErrorOfTheElseStaysIfItDoesNotDependOnTheUnreadableMember(String data, String expected) {
        Validator validator = Schema.jsonSchema(json("""
                        {'if': {'properties': {'kind': {'const': 'a'}, 'n': {'minimum': 1},
                                               'to': {'properties': {'land': {'const': 'US'}}}}},
                         'else': {'required': ['due', 'id']},
                         'required': ['id'],
                         'properties': {'n': {'type': 'integer'}, 'to': {'properties': {'land': {'type': 'string'}}}}}
                        """)).compile();

        assertThat(codes(validator.validate(json(data)).violations()).split(" "))
                .containsExactlyInAnyOrder(expected.split(" "));
    }

    @Test
    void aComparisonStaysIfTheUnreadableFieldIsNotReported() {
        Schema schema = rules("to=date|after:from & other=required & from=date");
        Object data = json("{'from': 'x', 'to': '2030-01-01'}");
        Result cut = Portcullis.builder().maxErrors(1).build().compile(schema).validate(data);

        assertThat(codes(schema.compile().validateField(data, "to").violations()))
                .isEqualTo("to:after");
        assertThat(codes(cut.violations())).isEqualTo("to:after");
        assertThat(cut.truncated()).isTrue();
    }

    @Test
    void anApplicationsCheckMayHaveReasonsOfItsOwn() {
        Validator validator = Portcullis.builder()
                .check("own", (value, context) -> context.field("a") == null)
                .build()
                .compile(rules("a=integer & b=own"));

        assertThat(codes(validator.validate(json("{'a': 'x', 'b': 1}")).violations()))
                .isEqualTo("a:integer b:own");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            a=map & a.b=required & a.c.d=required; {'a': 'x'}; a:map
            a.b=required & a=map; {'a': [1]}; a:map
            a=set & a.*=integer; {'a': {'b': 'x'}}; a:set
            a=set & a.*=integer; {'a': ['x', 'x']}; a:set a.0:integer a.1:integer
            a=map:b & a.b=integer; {'a': {'b': 'x', 'c': 1}}; a:map a.b:integer
            a=required|map & a.b=required; {}; a:required a.b:required
            a.b=required; {'a': 'x'}; a.b:required
            a.*=map & a.0.b=required; {'a': [1]}; a.0:map
            """)
    void nothingInsideAValueOfTheWrongTypeIsReported(String fields, String data, String expected) {
        assertThat(codes(validate(fields, data).violations())).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"array", "list"})
    void underLaravelsTypesOnlyTheListOfViolationsHasTheChildren(String type) {
        String fields = "a=" + type + " & a.0=required";
        Result result = validate(fields, "{'a': 'x'}");

        assertThat(codes(result.violations())).isEqualTo("a:" + type + " a.0:required");
        assertThat(result.messagesByField(Locale.ENGLISH)).containsOnlyKeys("a");
        assertThat(result.messageTree(Locale.ENGLISH).fields().get("a").fields())
                .isEmpty();
        assertThat(rules(fields).compile().report(Stream.of(json("{'a': 'x'}"))).counts())
                .extracting(StreamReport.Count::field)
                .containsExactly("a");
        assertThatThrownBy(result::orThrow).hasMessage("Validation failed: a: " + type);
        assertThat(codes(new ViolationException(result.violations()).violations()))
                .isEqualTo("a:" + type);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            *=min:3|alpha|email|uuid; null
            *=min:3|alpha|email|uuid|msg:No.; '1'
            *=map & *.a=required & *.b=required & *.c=required & *.d=required & *.e=required & *.f=required; 1
            *.a=integer & *.b=gt:*.a; {'a': 'x', 'b': 1}
            """)
    void whatIsLeftOutDoesNotCountTowardsTheLimit(String fields, String item) {
        Validator validator = Portcullis.builder().maxErrors(5).build().compile(rules(fields));
        for (int items : List.of(5, 6)) {
            Result result =
                    validator.validate(json(Collections.nCopies(items, item).toString()));

            assertThat(result.violations()).hasSize(5);
            assertThat(result.truncated()).isEqualTo(items > 5);
        }
    }

    @Test
    void messagesThatDifferStillStopAtTheLimit() {
        Result result = Portcullis.builder()
                .maxErrors(2)
                .build()
                .compile(rules("a=min:3|starts_with:y|ends_with:z|msg:It needs :value."))
                .validate(json("{'a': 'x'}"));

        assertThat(codes(result.violations())).isEqualTo("a:min a:starts_with");
        assertThat(result.truncated()).isTrue();
    }
}
