package dev.portcullis.spring.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * The rows of the table: each built-in rule in use. {@code {v}} stands for the type's first value and {@code {n}} for that
 * value's size. The field {@code other} has the same type, {@code flag} is true, and {@code all} is a list of the type.
 */
final class RuleRows {

    /** On a type that they fit, these pass one value and refuse another. */
    static final List<String> DECIDING = split("""
            in:{v} not_in:{v} contains:{v} contains_one_of:{v} doesnt_contain:{v} same:other different:other
            confirmed:other in_array:all distinct unique required_array_keys:lo in_array_keys:lo
            prohibited_if:other,{v} prohibited_unless:other,{v} missing_if:other,{v} missing_unless:other,{v}
            when:other,{v},(prohibited) any_of:(required|in:{v}),(required|missing) all_of:(in:{v}),(required) one_of:(in:{v}),(missing)
            none_of:(in:{v}) accepted declined accepted_if:flag,true declined_if:flag,true prohibited_if_accepted:other
            prohibited_if_declined:other after:{v} after_or_equal:{v} before:{v} before_or_equal:{v} date_equals:{v}
            after:other before_or_equal:other after:now before:now even odd prime multiple_of:2 digits:1
            max_digits:1 digits_between:1,1""");

    /** On a type that they fit, these pass some value. */
    static final List<String> PASSING = split("""
            min:{n} max:{n} between:{n},{n} size:{n} entries:{n} gte:{n} lte:{n} gt:-1 lt:99999 max:1KB min:{v} max:{v}
            min_digits:1 gte:other lte:other required required_if:other,{v} required_unless:other,{v} required_with:other
            required_with_all:other required_without:other required_without_all:other required_if_accepted:flag
            required_if_declined:flag present present_if:other,{v} present_unless:other,{v} present_with:other
            present_with_all:other filled nullable sometimes bail string integer numeric decimal:0,2 decimal:2 boolean
            integer|strict array list map set enum:dev.portcullis.spring.table.Pay instance_of:java.io.Serializable alpha alpha_num alpha_dash
            ascii lowercase uppercase starts_with:{v} ends_with:{v} doesnt_start_with:~ doesnt_end_with:~ regex:.+
            not_regex:~ password:min=1 email url url:https active_url uri hostname ip ipv4 ipv6 mac_address uuid uuid:4 ulid
            json base64 hex_color hex color slug semver phone id_card:cn timezone date time file image
            mimes:png mimetypes:image/* extensions:png dimensions:width=1 exists:things,id trim ltrim rtrim lower upper title
            escape_html default:{v} description:text msg:text verbatim max_bytes:1024 min_bytes:1 iban bic luhn credit_card
            isbn ean country currency locale duration""");

    /** These only have to agree. */
    static final List<String> OTHERS = split("""
            missing missing_with:other missing_with_all:other prohibited prohibits:other exclude exclude_if:other,{v}
            exclude_unless:other,{v} exclude_with:other exclude_without:other unique:things,id gt:other lt:other
            key_of:other date_format:yyyy-MM-dd trim|size:{n} lower|in:{v} duration|max:PT1H duration|gt:other
            country:alpha3 locale:bcp47 sortable:name""");

    static final List<String> ALL =
            Stream.of(DECIDING, PASSING, OTHERS).flatMap(List::stream).toList();

    private RuleRows() {}

    private static List<String> split(String rules) {
        return List.of(rules.split("\\s+"));
    }

    static String written(String row, JavaType type) {
        return row.replace("{v}", type.literal()).replace("{n}", String.valueOf(type.size()));
    }
}
