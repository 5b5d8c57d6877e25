package dev.portcullis.messages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.UnknownFields;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.json.JsonMapper;

/** A message is about the right thing, and says which one it is. */
class SubjectsTest {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES)
            .build();

    private static Object json(String text) {
        return JSON.readValue(text, Object.class);
    }

    private static List<String> messages(Schema schema, String data, Locale locale) {
        return schema.compile().validate(json(data)).violations().stream()
                .map(violation -> violation.message(locale))
                .toList();
    }

    private static List<String> messages(Schema schema, String data) {
        return messages(schema, data, Locale.ENGLISH);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            tags.*=string => {tags: ['a', 1]} => Item 2 of "tags" must be text.
            ids.*=required => {ids: [null]} => Item 1 of "ids" is required.
            point.1=required => {point: [1]} => Item 2 of the point is required.
            point.1=required => {} => The field "point.1" is required.
            years.2024=integer => {years: {'2024': 'x'}} => The field "years.2024" must be a whole number.
            baskets.*.*=integer => {baskets: {redApple: ['x']}} => Item 1 of "redApple" must be a whole number.
            imageURLs=required => {} => The field "image urls" is required.
            menus=required => {} => The field "menus" is required.
            grid.*.*=integer => {grid: [[1], [1, 2, 'x']]} => Item 2.3 of the grid must be a whole number.
            *=integer => [1, 'x'] => Item 2 must be a whole number.
            integer => 'x' => The value must be a whole number.
            prices.*=integer => {prices: {redApple: 'x'}} => The field "redApple" must be a whole number.
            prices.*=integer => {prices: {'': 'x'}} => The field "" must be a whole number.
            firstName=required => {} => The first name is required.
            address=required => {} => The address is required.
            status=required => {} => The status is required.
            isActive=required => {} => The field "is active" is required.
            enabled=required => {} => The field "enabled" is required.
            created_at=required => {} => The field "created at" is required.
            x-tenant=required => {} => The field "x tenant" is required.
            ids=required => {} => The field "ids" is required.
            terms=accepted => {} => The terms must be accepted.
            to=after:from => {from: '2030-01-02', to: '2030-01-01'} => The field "to" must be after "from".
            shipping.city=different:billing.city => {shipping: {city: 'a'}, billing: {city: 'a'}} => The shipping city must differ from the billing city.
            city=same:billing.city => {city: 'a'} => The city must match the billing city.
            shipping.zip=required_with:billing.city => {billing: {city: 'a'}} => The zip is required together with the billing city.
            point.1=gt:point.0 => {point: [2, 1]} => Item 2 of the point must be greater than "point.0".
            rows.*.low=lt:caps.*.high => {rows: [{low: 2}], caps: [{high: 1}]} => The low must be less than "caps.0.high".
            sent.*=same:kept.* => {sent: {myKey: 1}, kept: {myKey: 2}} => The field "myKey" must match "kept.myKey".
            lines.*.end=gt:lines.*.start => {lines: [{start: 2, end: 1}]} => The end must be greater than the start.
            """)
    void aMessageNamesWhatIsWrong(String rules, String data, String message) {
        assertThat(messages(Schema.rules(rules), data)).containsExactly(message);
    }

    @Test
    void aClientsKeyIsQuotedAsItWasSent() {
        Schema closed = Schema.rules("name=string").unknownFields(UnknownFields.REJECT);
        Schema others = Schema.jsonSchema(Map.of("additionalProperties", Map.of("type", "string")));

        assertThat(messages(closed, "{firstName: 1}")).containsExactly("The field \"firstName\" is not known.");
        assertThat(messages(closed, "{'a\\nb': 1}")).containsExactly("The field \"a\\u000ab\" is not known.");
        assertThat(messages(closed, "{':min': 1}")).containsExactly("The field \":min\" is not known.");
        assertThat(messages(others, "{first_name: 1}")).containsExactly("The field \"first_name\" must be text.");
    }

    @Test
    void aListUnderAClientsKeyIsQuotedAsItWasSent() {
        Schema lists = Schema.jsonSchema((Map<?, ?>) json("{additionalProperties: {items: {type: 'string'}}}"));

        assertThat(messages(lists, "{myKey: [1]}")).containsExactly("Item 1 of \"myKey\" must be text.");
    }

    @Test
    void aMemberWithANumberForItsNameIsNoItem() {
        Schema responses = Schema.jsonSchema((Map<?, ?>) json("{properties: {responses: {required: ['404']}}}"));

        assertThat(messages(responses, "{responses: {}}")).containsExactly("The field \"responses.404\" is required.");
    }

    record Stock(Map<@Rules("max:3") String, @Rules("max:3") String> shelves) {}

    @Test
    void aKeysErrorIsToldFromItsValues() {
        String data = "{shelves: {topLeft: 'apple'}}";
        Map<String, Object> brief = Map.of("maxLength", 3);
        Schema json = Schema.jsonSchema(
                Map.of("properties", Map.of("shelves", Map.of("propertyNames", brief, "additionalProperties", brief))));
        Schema cerberus = Schema.cerberus(
                Map.of("shelves", Map.of("keysrules", Map.of("maxlength", 3), "valuesrules", Map.of("maxlength", 3))));

        for (Schema schema : List.of(json, cerberus, Schema.type(Stock.class))) {
            assertThat(messages(schema, data))
                    .containsExactlyInAnyOrder(
                            "The key \"topLeft\" must be at most 3 characters long.",
                            "The field \"topLeft\" must be at most 3 characters long.");
        }
    }

    @Test
    void cerberusAllowsTheItemsOfAListAndNotTheList() {
        assertThat(messages(Schema.cerberus(Map.of("roles", Map.of("allowed", List.of("a", "b")))), "{roles: ['c']}"))
                .containsExactly("The roles may only contain these values: a, b.");
    }

    @Test
    void aNumberAndItsTextLookDifferent() {
        Schema either = Schema.jsonSchema((Map<?, ?>) json("{enum: [1, '1', 'a', null, {k: [true]}]}"));

        assertThat(messages(either, "2"))
                .containsExactly("The value must be one of: 1, \"1\", \"a\", null, {\"k\": [true]}.");
        assertThat(messages(Schema.jsonSchema(Map.of("const", "1")), "1")).containsExactly("The value must be \"1\".");
        assertThat(messages(Schema.jsonSchema(Map.of("const", "text")), "'image'"))
                .containsExactly("The value must be \"text\".");
        assertThat(messages(Schema.jsonSchema(Map.of("const", 1)), "'1'"))
                .containsExactly("The value must be 1. Send it without quotes.");
    }

    @Test
    void anApplicationsMessageChoosesBetweenTheLabelAndTheSubject() {
        Schema tags = Schema.rules("tags.*=string");

        assertThat(messages(tags.messages(Map.of("string", "Check :attribute.")), "{tags: [1]}"))
                .containsExactly("Check tags.");
        assertThat(messages(tags.messages(Map.of("string", ":Subject is wrong.")), "{tags: [1]}"))
                .containsExactly("Item 1 of \"tags\" is wrong.");
        assertThat(messages(tags.labels(Map.of("tags.*", "tag")), "{tags: [1]}"))
                .containsExactly("The tag must be text.");
    }

    @Test
    void aValidatorThatHasRunOftenStillNamesEachItem() {
        Validator validator = Schema.rules("counts.*=integer|strict").compile();
        for (int i = 0; i < 2500; i++) {
            validator
                    .validate(Map.of("counts", List.of("x")))
                    .violations()
                    .get(0)
                    .message();
        }

        assertThat(validator.validate(Map.of("counts", List.of(1, "x", "3"))).violations())
                .map(Violation::message)
                .containsExactly(
                        "Item 2 of \"counts\" must be a whole number.",
                        "Item 3 of \"counts\" must be a whole number. Send it without quotes.");
    }

    @ParameterizedTest
    @MethodSource("dev.portcullis.internal.message.Bundle#languages")
    void everyLanguageTellsItemsKeysAndNamesakesApart(String language) {
        Locale locale = Locale.forLanguageTag(language);
        Map<String, Object> brief = Map.of("maxLength", 1);

        assertThat(messages(Schema.rules("tags.*=string"), "{tags: ['a', 'b', 1]}", locale))
                .singleElement()
                .asString()
                .contains("tags", "3");
        assertThat(messages(
                        Schema.jsonSchema(Map.of("propertyNames", brief, "additionalProperties", brief)),
                        "{myKey: 'ab'}",
                        locale))
                .hasSize(2)
                .doesNotHaveDuplicates()
                .allMatch(message -> message.contains("myKey"));
        assertThat(messages(Schema.rules("home.city=same:work.city"), "{home: {city: 'a'}}", locale))
                .singleElement()
                .asString()
                .contains("home city", "work city");
    }
}
