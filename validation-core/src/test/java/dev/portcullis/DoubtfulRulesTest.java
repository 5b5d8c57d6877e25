package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DoubtfulRulesTest {
    private final List<SchemaException> doubts = new ArrayList<>();
    private final Portcullis.Builder builder = Portcullis.builder()
            .ruleset("sku", "string|size:8")
            .check("even", (value, context) -> true)
            .onDoubtfulRule(doubts::add);

    private List<String> doubtsOf(Schema schema) {
        builder.build().compile(schema);
        return doubts.stream().map(Throwable::getMessage).toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " => ",
            quoteCharacter = '#',
            value = {
                "f=required|msg:Name needed|max:3 => \"max:3\" is never checked. Put msg: last.",
                "f=msg:Name is required|string|email => \"string|email\" is never checked",
                "f=required | msg:Needed | email => \"email\" is never checked",
                "f=msg:Needed|sku => \"sku\" is never checked",
                "f=msg:Needed|even => \"even\" is never checked",
                "f=msg:Use a|b|regex:(a|b) => is never checked",
                "f=any_of:(integer|msg:A number|min:1),(uuid) => \"min:1\" is never checked",
                "f=regex:phone|email => Write regex:(phone|email).",
                "f=required|re:^fax|url|max:9 => Write regex:(^fax|url).",
                "f=not_regex:admin|uuid => Write not_regex:(admin|uuid).",
                "f=regex:ean|sku => Write regex:(ean|sku).",
                "f=in:phone|email => Put commas between the values: in:phone,email.",
                "f=in:sms,phone|email => which every listed value fails. Put commas between the values: in:sms,phone,email.",
                "f=regex:^phone$|email => Write regex:(^phone$|email).",
                "f=required|msg:Needed|email| => \"email\" is never checked",
                "f=required|msg:Needed|in: a, b => \"in: a, b\" is never checked",
                "f=in:'a','b' => The quotes in \"in:'a','b'\" are part of the value",
                "f=not_in:'a,b' => The quotes in",
                "f=in:“a”,“b” => The quotes in",
                "f=in:„a“ => The quotes in",
                "f=required_if:kind,‘gift’ => The quotes in",
                "f=when:kind,'gift',(required) => The quotes in \"when:",
                "f=default:'none' => The quotes in",
                "f=date_format:'yyyy-MM-dd' => The quotes in",
                "f=regex:'^[a-z]+$' => are part of the pattern",
                "f=in:[a,b] => The brackets in \"in:[a,b]\"",
                "f=required_if:kind,(a,b,c) => The brackets in",
                "f=in:a,\u00A0b => \"in:a,<U+00A0>b\" has an invisible character",
                "f=starts_with:a\u200B => <U+200B>",
                "f=default:\uFEFFa => <U+FEFF>",
                "f=regex:[a-z]+\u00A0 => <U+00A0>",
                "\uFEFFf=required => \"<U+FEFF>f\" in a path",
                "a.b\u00A0=required => \"b<U+00A0>\" in a path",
                "**=trim => The path \"**\" names a key with a * in it",
                "a.**.b=trim => The path \"a.**.b\"",
                "a*=trim => The path \"a*\"",
                "*_id=integer => The path \"*_id\"",
                "items[*].sku=required => Write items.* for",
                "items[].sku=required => Write items.* for",
                "grid[0][1]=required => Write grid.0.1 for",
                "$.name=required => every path starts at the root",
                "{a,b}=required => Write a line for each field.",
                "f=required_if:items[0].kind,gift => Write items.0 for"
            })
    void aRuleThatMissesItsMeaningDrawsOneDoubt(String line, String words) {
        assertThat(doubtsOf(Schema.rules(line))).singleElement().asString().contains(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "f=required|max:3|msg:Name needed",
                "f=required|msg:Use a|b",
                "f=required|msg:Send json|xml",
                "f=required|msg:Choose min|max",
                "f=required|msg:One of red|green|list",
                "f=required|msg:Give a phone | email",
                "f=required|msg:Wrong | size: far too large",
                "f=required|msg:Obligatoire\u00A0!",
                "f=description:'Obligatoire\u00A0!'",
                "f=regex:[a-z]+|max:3",
                "f=regex:^\\d+$|required",
                "f=regex:.*@shop\\.com|email",
                "f=regex:(phone|email)",
                "f=regex:(phone)|email",
                "f=regex:/phone/|email",
                "f=regex:yes|nullable",
                "f=regex:'[^']*'",
                "f=not_regex:[\u200B\u00A0]",
                "f=not_regex:\u200B",
                "f=in:admin|alpha",
                "f=in:admin|required",
                "f=in:admin,user_1|alpha",
                "f=required|msg:Needed|",
                "f=required|msg:Wrong | size: too large, sorry",
                "f=in:admin|list",
                "f=in:USD|upper",
                "f=in:true|boolean",
                "f=in:O'Brien,'t Hart,d'Arc",
                "f=in:\"'a'\",\"[a\",\"b]\",\"a\u00A0b\"",
                "f=doesnt_start_with:',[,],‘,’",
                "f=in:[none],(other)",
                "f=in:👩\u200D💻,می\u200Cخواهم,山田\u3000太郎",
                "f=date_format:'on' yyyy-MM-dd'T'HH'h'",
                "f=list[string,integer]",
                "f=list|default:[1,2]",
                "*=trim",
                "*.a.*.*=trim",
                "a\\*=trim",
                "\\*\\*=trim",
                "filter[status]=string",
                "$ref=string",
                "first name=string"
            })
    void aCorrectRuleDrawsNone(String line) {
        assertThat(doubtsOf(Schema.rules(line))).isEmpty();
    }

    record Form(@Rules("in:'a'") String kind) {}

    @Test
    void mapsTypesAndCerberusRuleStringsAreSearchedToo() {
        doubtsOf(Schema.rules(Map.of("a", Map.of("**", "trim", "\\*", "trim"))));
        doubtsOf(Schema.type(Form.class));
        doubtsOf(Schema.cerberus(Map.of("kind", Map.of("rules", "in:'a'"))));

        assertThat(doubts).extracting(SchemaException::location).containsExactly("a.**", "Form.kind", "kind.rules");
    }

    enum Pay {
        CARD
    }

    record Job(Pay pay, String card, Integer count, Duration pause) {}

    @Test
    void rulesThatExtendATypeAreJudgedByItsFields() {
        Schema rules = Schema.rules("card=required_if:pay,card", "count=email", "added=email");

        assertThat(doubtsOf(Schema.type(Job.class).extend(rules)))
                .satisfiesExactly(
                        doubt -> assertThat(doubt).contains("no constant of Pay"),
                        doubt -> assertThat(doubt).contains("cannot fit the type Integer"));
    }

    @Test
    void aTypeIsKeptThroughEveryStepButNotForAFieldThatWasRemoved() {
        Schema base = Schema.type(Job.class).partial().labels(Map.of("pay", "payment"));
        Schema rules = Schema.rules("count=email");

        assertThat(doubtsOf(base.omit("count").extend(rules))).isEmpty();
        assertThat(doubtsOf(
                        base.extend(Schema.rules("card=max:9")).extend(rules).pick("count")))
                .hasSize(1);
    }

    @Test
    void rulesThatExtendATypeMeasureAValueByItsMeaning() {
        Validator jobs = Schema.type(Job.class)
                .partial()
                .extend(Schema.rules("pause=max:3600"))
                .compile();

        assertThat(jobs.isValid(Map.of("pause", "PT1H"))).isTrue();
        assertThat(jobs.isValid(Map.of("pause", "PT2H"))).isFalse();
    }

    @Test
    void aRulesetIsDoubtedWhereItIsDefinedAndNotWhereItIsUsed() {
        builder.ruleset("kind", "in:'a'").ruleset("wrapped", "required|kind");

        doubtsOf(Schema.rules("a=kind", "b=wrapped"));

        assertThat(doubts).extracting(SchemaException::location).containsExactly("rulesets.kind");
    }

    @Test
    void aListenerMayRefuseADoubtfulSchema() {
        Portcullis strict = Portcullis.builder()
                .onDoubtfulRule(doubt -> {
                    throw doubt;
                })
                .build();

        assertThat(strict.compile(Schema.rules("in:a,b")).isValid("a")).isTrue();
        assertThatThrownBy(() -> strict.compile(Schema.type(Form.class)))
                .isInstanceOf(SchemaException.class)
                .hasMessageStartingWith("Form.kind: The quotes in");
    }

    private static List<String> loggedBy(Runnable work) {
        List<String> logged = new ArrayList<>();
        Logger logger = Logger.getLogger("dev.portcullis.DoubtfulRules");
        logger.setFilter(entry -> !logged.add(entry.getLevel() + " " + entry.getMessage()));
        try {
            work.run();
        } finally {
            logger.setFilter(null);
        }
        return logged;
    }

    @Test
    void withoutAListenerCompileLogsAndTheRuleMeansWhatItSays() {
        Schema schema = Schema.rules("kind=in:'a'");

        List<String> logged = loggedBy(() -> {
            assertThat(schema.compile().isValid(Map.of("kind", "'a'"))).isTrue();
            schema.toJsonSchema();
        });

        assertThat(logged).singleElement().asString().startsWith("WARNING Doubtful rule: kind: The quotes in");
    }

    static class Animal {}

    static class Dog extends Animal {
        @Rules("in:'pug'")
        public String breed = "pug";
    }

    @Test
    void aSubclassThatTurnsUpLaterIsLoggedOnce() {
        List<String> logged = loggedBy(() -> {
            for (int i = 0; i < 2; i++) {
                assertThat(builder.build().compile(Schema.type(Animal.class)).isValid(new Dog()))
                        .isFalse();
            }
        });

        assertThat(logged).singleElement().asString().contains("Dog.breed: The quotes in");
        assertThat(doubts).isEmpty();
    }
}
