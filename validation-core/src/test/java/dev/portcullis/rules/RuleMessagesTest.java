package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.internal.format.TimeZoneName;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class RuleMessagesTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            min:1 => [] => The f must have at least 1 item.
            min:2 => 'a' => The f must be at least 2 characters long.
            numeric|min:2.5 => '1' => The f must be at least 2.5.
            min:2 => true => The f must be text, a number or a list.
            between:0,1 => [1, 2] => The f must have at most 1 item.
            between:1,1 => '' => The f must be exactly 1 character long.
            between:1,2 => [] => The f must have between 1 and 2 items.
            max:40 => null => The f needs a value and must not be null.
            email => null => The f needs a value and must not be null.
            max:2 => file.large => The f must be at most 2 kilobytes.
            max:1KB => file.large => The f must be at most 1 kilobyte.
            max:100B => file.large => The f must be at most 100 bytes.
            max:1025B => file.large => The f must be at most 1025 bytes.
            max:0.5 => file.large => The f must be at most 512 bytes.
            max:0.1KB => file.large => The f must be at most 0.1 kilobytes.
            min:1.5MB => file.large => The f must be at least 1.5 megabytes.
            min:1500KB => file.large => The f must be at least 1500 kilobytes.
            between:1MB,2GB => file.large => The f must be between 1 megabyte and 2 gigabytes.
            max_bytes:4 => 1 => The f must be text.
            duration|max:60 => 'PT2M' => The f must be at most PT60S.
            digits:1 => 12 => The f must have exactly 1 digit and nothing else.
            decimal:1 => 1 => The f must be a number with 1 decimal place.
            decimal:0,1 => 1.25 => The f must be a number with at most 1 decimal place.
            boolean|strict => 'true' => The f must be true or false. Send it without quotes.
            boolean|strict => 'maybe' => The f must be true or false.
            integer|strict => '12' => The f must be a whole number. Send it without quotes.
            integer => '1.5' => The f must be a whole number.
            accepted => false => The f must be accepted.
            accepted => 'Y' => The f must be one of: true, 1, "1", "yes", "on", "true".
            alpha:ascii => 'Zoë' => The f may only contain the ASCII letters A-Z and a-z.
            alpha => '' => The f must not be empty.
            lowercase => 1 => The f must be text in lower case.
            regex:[A-Z]{3} => 'a' => The f does not have the expected format. It must match the pattern [A-Z]{3}
            ip:v4 => '::1' => The f must be a valid IPv4 address.
            uuid:7 => 'x' => The f must be a valid UUID of version 7.
            uuid:nil => 'x' => The f must be "00000000-0000-0000-0000-000000000000".
            email:dns => 'a@nowhere.example' => The f must be an email address at a domain that accepts mail.
            email:strict => 'a@localhost' => The f must be a valid email address of the plain form name@example.com.
            email:strict => 'a' => The f must be a valid email address.
            timezone:Europe => 'Asia/Tokyo' => The f must be a time zone that starts with Europe/, such as Europe/Paris.
            timezone:UTC => 'Asia/Tokyo' => The f must be "UTC".
            phone:national,GB => '+442079460958' => The f must be a valid phone number (region: GB) in national format, without a country code, such as 0121 234 5678.
            phone:e164,DE => '+49 30 123456' => The f must be a phone number with its country code and no spaces, such as +4930123456.
            digits_between:0,2 => '-1' => The f must have between 0 and 2 digits and nothing else.
            date_format:U => 'x' => The f must be a valid date and time, such as 1896111045.
            not_in:empty => 'empty' => The f must not be "empty".
            color:rgb => '#fff' => The f must be a color that is written like "rgb(26, 43, 60)".
            date => '31.01.2030' => The f must be a valid date, such as 2030-01-31.
            date_format:d/m/Y => 'x' => The f must be a valid date, such as 31/01/2030.
            date:%d.%m.%Y %H:%M => 'x' => The f must be a valid date and time, such as 31.01.2030 17:30.
            date_format:HH.mm => 'x' => The f must be a valid time, such as 17.30.
            date|max:2024-01-01 => '2025-01-01' => The f must be 2024-01-01 or earlier.
            date_format:d/m/Y|after:2030-02-01 => '01/01/2030' => The f must be after 01/02/2030.
            date_format:d/m/Y|before_or_equal:-18 years => '01/01/2030' => The f must be no later than 15/06/2008.
            date_format:d/m/Y|before:-18 years => '01/01/2030' => The f must be before 16/06/2008.
            date_format:m/y|min:+1 month => '01/20' => The f must be 08/26 or later.
            date_format:d/m/y|before:1950-01-01 => '01/01/30' => The f must be before 1950-01-01.
            required => [] => The f must not be empty.
            time|after:09:00 => '08:00' => The f must be after 09:00.
            after:today => 'soon' => The f must be a valid date, such as 2030-01-31.
            after:now => '2000-01-01' => The f must be in the future.
            date|max:now => '2100-01-01' => The f must not be in the future.
            password:numbers => 'abcdefgh' => The f must contain a digit.
            password => 12345678 => The f must be text.
            image => file.svg => The f must be an image of one of these types: JPEG, PNG, GIF, BMP, WebP.
            mimes:pdf => file.empty => The f must be a file with content of the type pdf. The file is empty.
            dimensions:min_width=50,ratio=1 => file.png => The f must be an image with these dimensions: width at least 50 px, ratio of width to height 1.
            map:a,b => {a: 1, firstName: 2} => The f may only have these keys: a, b. Remove "firstName".
            map:a,b => 1 => The f must be an object with only these keys: a, b.
            in:1,2 => 3 => The f must be one of: 1, 2.
            string|in:1,2 => '3' => The f must be one of: "1", "2".
            in:"a,b",c => 'a' => The f must be one of: "a,b", "c".
            in:a,b => ['a', 'c'] => The f may only contain these values: a, b.
            starts_with:+ => '1' => The f must start with "+".
            list[str,int] => [true] => Item 1 of the f must be one of these: text, a whole number.
            unique:users,email => ['ann@example.com'] => The f contains a value that is already taken.
            f=required_if:payMethod,card,bank => {payMethod: 'card'} => The f is required when the pay method is one of: card, bank.
            f=required_if:payMethod,card => {payMethod: 'card'} => The f is required when the pay method is card.
            f=required_without:a,b => {} => The f is required when any of these is missing: "a", "b".
            f=different:a,b => {f: 1, a: 1} => The f must differ from each of: "a", "b".
            f=after:start_date => {f: '2024-01-01', start_date: '2024-01-02'} => The f must be after the start date.
            f=gt:o => {f: 'a', o: 'b'} => The f must be longer than the o.
            dimensions:min_width=50|msg:At least :min_width wide => file.png => At least 50 wide
            min:3|msg:At least :value, not :input => 2 => At least 3, not 2
            in:a,b|msg:One of :values | or none => 'c' => One of a, b | or none
            any_of:email,url|msg:An address, url or not => 'x' => An address, url or not
            date_format:d/m/Y|msg:Write :example, as :format says. => 'x' => Write 31/01/2030, as d/m/Y says.
            max:100B|msg:At most :max KB => file.large => At most 0.09765625 KB
            """)
    void aMessageSaysWhatIsWanted(String schema, String value, String message) {
        Object data = Examples.document(schema, Examples.values(value, true).get(0));
        assertThat(Examples.PORTCULLIS
                        .compile(Examples.schema(schema))
                        .validate(data)
                        .violations())
                .map(Violation::message)
                .containsExactly(message);
    }

    @TestFactory
    Stream<DynamicTest> theExampleInAMessagePassesItsRule() throws IOException {
        Pattern example = Pattern.compile("such as (.+?)(?: or .+)?\\.$");
        List<DynamicTest> tests = new ArrayList<>();
        for (RuleCasesTest.Row row : RuleCasesTest.rows()) {
            if (row.failures().size() != 1
                    || Examples.hasPaths(row.schema())
                    || row.schema().contains("|")) {
                continue;
            }
            Validator validator = Examples.PORTCULLIS.compile(Examples.schema(row.schema()));
            Object wrong = Examples.document(
                    row.schema(), Examples.values(row.values(), true).get(0));
            Matcher found = example.matcher(
                    validator.validate(wrong).violations().get(0).message());
            if (found.find()) {
                tests.add(dynamicTest(
                        row.schema() + " takes " + found.group(1),
                        () -> assertThat(validator
                                        .validate(Map.of("f", found.group(1)))
                                        .violations())
                                .isEmpty()));
            }
        }
        assertThat(tests).hasSizeGreaterThan(25);
        return tests.stream();
    }

    @ParameterizedTest
    @FieldSource("dev.portcullis.internal.format.TimeZoneName#AREAS")
    void eachAreaOfTimeZonesHasAnExampleThatPasses(String area) {
        assertThat(Schema.rules("timezone:" + area).compile().isValid(TimeZoneName.example(area)))
                .isTrue();
    }
}
