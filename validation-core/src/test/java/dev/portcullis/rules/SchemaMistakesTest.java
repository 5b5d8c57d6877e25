package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.portcullis.Portcullis;
import dev.portcullis.Ruleset;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.spi.Check;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemaMistakesTest {
    private static SchemaException mistake(String... lines) {
        return catchThrowableOfType(SchemaException.class, () -> Examples.PORTCULLIS.compile(Schema.rules(lines)));
    }

    @Test
    void aMistakeSaysWhereWhatAndTheRemedy() {
        SchemaException mistake = mistake("user.name=requird|string");
        assertThat(mistake).hasMessage("user.name: There is no rule \"requird\". Did you mean \"required\"?");
        assertThat(mistake.location()).isEqualTo("user.name");
        assertThat(mistake("age=min:abc"))
                .hasMessage(
                        "age: The rule \"min:abc\" needs a number where it has \"abc\". Write a number such as 2.5, a file size such as 2MB, or a date beside the rule date.");
        assertThat(mistake("age=min:9|max:3"))
                .hasMessage(
                        "age: The rule \"max:3\" contradicts \"min:9\", so no value can pass. Make the lower bound smaller than the upper one.");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            Requird => Did you mean "required"?
            requirdIf:a,b => Did you mean "required_if"?
            required,string => There is no rule "required,string". Put a | between rules
            required string => Put a | between rules
            max(3) => a : before arguments
            dict[str,int] => takes nothing in brackets
            any_of:emial,url => Did you mean "email"?
            any_of:email,ulr => Did you mean "url"?
            min:2024-01-01 => a date beside the rule date
            not_regex:#^a#i => Put the pattern between slashes
            date_format:MMM d, yyyy => in double quotes
            date_format:D, d M Y => in double quotes
            list|default:a => cannot pass "list"
            date|default:soon => cannot pass "date"
            required|msg: => has no text
            zzzzzz => register a rule or ruleset
            required:yes => takes no arguments. Write "required".
            between:5 => takes 2 arguments, but has 1
            between:5,1 => has its bounds the wrong way round
            gt:5|lte:5 => contradicts "gt:5"
            size:3|min:4 => contradicts "size:3"
            min => takes 1 argument, but has 0
            min:1,2 => takes 1 argument, but has 2
            min:1e999999999 => more than 1000 digits
            max:2XB => needs a number
            entries:-1 => needs a count
            digits:2.5 => needs a whole number
            digits:0 => allows no number of digits
            digits_between:5,2 => the smaller one first
            max_digits:-1 => needs a count
            decimal:3,1 => Write the smaller count first
            multiple_of:0 => divides by zero
            strict => has no type to be strict about
            integer:strikt => Did you mean "strict"?
            list:strng => Did you mean "string"?
            list[str => never closed
            in => takes at least 1 argument
            in:"a => never closed
            in:"a"b => cannot follow
            starts_with:a, => has an empty argument
            required_if:o => takes at least 2 arguments
            required_with:a, => has an empty field name
            same:a..b => has an empty field name
            same:items.*.id => names many fields
            regex: => has no pattern
            regex:[a => cannot be read
            regex:/^a$/g => 'g' is no flag
            regex:/^a$ => a slash at each end
            regex:cat|horse => put its alternatives in parentheses
            password:mixedcase => Did you mean "mixed_case"?
            email:dsn => Did you mean "dns"?
            url:https:// => Write only its name
            ip:v5 => has no option "v5"
            uuid:9 => has no option "9". Use 1, 2
            color:cmyk => Use hex, rgb, hsl, named.
            format:hex => gives arguments to the rule before it
            phone:XX => XX is no region
            phone:nationl => Did you mean "national"?
            id_card => takes 1 argument
            id_card:us => has no option "us"
            timezone:Eruope => Did you mean "Europe"?
            country:DE,AT => Write in:DE,AT.
            max_bytes:1KB => or max:1KB.
            timezone:per_country,US => List the zones with in
            date_format:YYYY-MM-DD => write yyyy-MM-dd
            date_format:pHs => is not valid
            date_format => takes at least 1 argument
            after:tomorow => Did you mean "tomorrow"?
            after:2024-13-01 => needs a date or a field
            after:next monday => needs a date or a field
            date|min:3 => needs a date or a field
            date|between:2024-02-01,2024-01-01 => Write the earlier date first
            enum:com.example.Nothing => names a class that is not there
            enum:java.lang.String => is no enum
            enum:java.time.DayOfWeek,MONDAY => write only:A,B or except:A,B
            enum:java.time.DayOfWeek,only:MUNDAY => Did you mean "MONDAY"?
            any_of => needs groups of rules
            any_of:(email),() => needs groups of rules
            any_of:(email => never closed
            any_of:(emial),(url) => Did you mean "email"?
            when:o,(required) => needs a field, a value and a group
            when:o,a,(rename:b) => cannot depend on a condition
            integer|default:ten => cannot pass "integer"
            integer|default:1.5 => cannot pass "integer"
            boolean|default:maybe => cannot pass "boolean"
            min:3|msg:At least :mni => Did you mean ":min"?
            mimes:image/png => use mimetypes
            mimes:nosuchtype => nosuchtype is the extension of no known type
            mimetypes:png => png is no known media type
            image:svg => has no option "svg"
            dimensions:widht=3 => Did you mean "width"?
            dimensions:width => Write options such as
            dimensions:width=wide => needs a number of pixels
            dimensions:ratio=3/0 => needs a ratio
            dimensions:min_width=9,max_width=3 => allows no width
            exists => takes at least 1 argument
            exists:user,id => there is no column user.id
            exists:users;drop,id => for a table or column
            exists:users,id,active,1 => there is no column users.active
            unique:ignore:id => has arguments that it cannot use
            """)
    void aWrongRuleStopsCompilation(String rules, String words) {
        assertThat(mistake("f=" + rules)).hasMessageStartingWith("f: ").hasMessageContaining(words);
    }

    @Test
    void rulesThatNeedAFieldsNameRefuseAValueWithoutOne() {
        assertThat(mistake("confirmed")).hasMessageContaining("confirmed:<field>");
        assertThat(mistake("exists:users")).hasMessageContaining("exists:<table>,<column>");
    }

    @Test
    void aCustomRuleThatCannotReadItsArgumentsIsAMistakeWithAPlace() {
        Portcullis portcullis = Portcullis.builder()
                .rule("weekday", arguments -> {
                    DayOfWeek day = DayOfWeek.valueOf(arguments.text(0));
                    return (Check) (value, context) -> day.equals(value);
                })
                .build();
        assertThatThrownBy(() -> portcullis.compile(Schema.rules("day=weekday:Mo")))
                .isInstanceOf(SchemaException.class)
                .hasMessageStartingWith("day: The rule \"weekday:Mo\" cannot read its arguments");
    }

    @Test
    void aRulesetCannotHideACustomRule() {
        Portcullis.Builder builder =
                Portcullis.builder().check("sku", (value, context) -> false).ruleset("sku", "string");
        assertThatThrownBy(builder::build).hasMessageContaining("both named \"sku\"");
    }

    @Test
    void aPathWithAnEmptyNameIsRefused() {
        assertThat(mistake("a..b=required")).hasMessageContaining("has an empty name");
    }

    @Test
    void groupsCannotBeNestedWithoutEnd() {
        assertThat(mistake("any_of:(".repeat(5000) + "email" + ")".repeat(5000)))
                .hasMessageContaining("more than 32 deep");
    }

    @Test
    void aDisabledRuleIsUnknownInEverySpelling() {
        Portcullis portcullis = Portcullis.builder().disable("regex").build();
        for (Object rules : List.of("regex:a", "re:a", Ruleset.of().regex("a"))) {
            assertThatThrownBy(() -> portcullis.compile(Schema.rules(Map.of("f", rules))))
                    .hasMessageContaining("There is no rule");
        }
    }
}
