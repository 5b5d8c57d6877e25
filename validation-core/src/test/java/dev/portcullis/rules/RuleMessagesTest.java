package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Violation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleMessagesTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            min:1 => [] => The f must have at least 1 item.
            min:2 => 'a' => The f must be at least 2 characters long.
            numeric|min:2.5 => '1' => The f must be at least 2.5.
            max:2 => file.large => The f must be at most 2 kilobytes.
            max:1KB => file.large => The f must be at most 1 kilobyte.
            date|max:2024-01-01 => '2025-01-01' => The f must be 2024-01-01 or earlier.
            digits:1 => 12 => The f must have exactly 1 digit.
            decimal:1 => 1 => The f must be a number with 1 decimal place.
            ip:v4 => '::1' => The f must be a valid IPv4 address.
            uuid:7 => 'x' => The f must be a valid UUID of version 7.
            email:dns => 'a@nowhere.example' => The f must be an email address at a domain that accepts mail.
            date_format:d/m/Y => 'x' => The f must be a valid date in the format d/m/Y.
            password:numbers => 'abcdefgh' => The f must contain a digit.
            dimensions:min_width=50,ratio=1 => file.png => The f must be an image with these dimensions: min_width=50, ratio=1.
            dimensions:min_width=50|msg:At least :min_width wide => file.png => At least 50 wide
            min:3|msg:At least :value, not :input => 2 => At least 3, not 2
            in:a,b|msg:One of :values | or none => 'c' => One of a, b | or none
            f=required_if:payMethod,card,bank => {payMethod: 'card'} => The f is required when pay method is one of: card, bank.
            f=required_if:payMethod,card => {payMethod: 'card'} => The f is required when pay method is card.
            f=required_without:a,b => {} => The f is required when any of these is missing: a, b.
            f=different:a,b => {f: 1, a: 1} => The f must differ from each of: a, b.
            starts_with:+ => '1' => The f must start with "+".
            list[str,int] => [true] => The f must be of one of these types: string, integer.
            any_of:email,url|msg:An address, url or not => 'x' => An address, url or not
            f=after:start_date => {f: '2024-01-01', start_date: '2024-01-02'} => The f must be a date after start date.
            f=gt:o => {f: 'a', o: 'b'} => The f must be longer than the o.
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
}
