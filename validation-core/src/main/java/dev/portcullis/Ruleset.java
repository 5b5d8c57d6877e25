package dev.portcullis;

import dev.portcullis.internal.syntax.RulesetMethods;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.Context;
import java.util.Map;
import java.util.function.Predicate;

/**
 * One field's rules, written with methods in place of a string. Each method adds the rule of the same name, whose
 * arguments need no quotes, and returns a new ruleset. Mistakes are found when a schema is compiled. Portcullis
 * implements this interface.
 *
 * <pre>{@code
 * Schema.rules(Map.of("name", Ruleset.of().required().string().max(40)));
 * }</pre>
 */
public interface Ruleset {
    /** Returns a ruleset that starts with these rule strings, rule objects and rulesets, or with no rules. */
    static Ruleset of(Object... rules) {
        return RulesetMethods.EMPTY.and(rules);
    }

    /** Adds rule strings, rule objects, other rulesets or lists of these. */
    Ruleset and(Object... rules);

    /** Adds any built-in or registered rule, or a named ruleset: {@code rule("missing_with_all", "a", "b")}. */
    Ruleset rule(String name, Object... arguments);

    /** Adds a check whose violations have this code. */
    Ruleset check(String code, Check check);

    /** The value must be there and not be null, blank or empty. */
    Ruleset required();

    /** Required if the other field has one of the values. */
    Ruleset requiredIf(String field, Object value, Object... more);

    /** Required unless the other field has one of the values. */
    Ruleset requiredUnless(String field, Object value, Object... more);

    /** Required if any of the fields is filled. */
    Ruleset requiredWith(String field, String... more);

    /** Required if all of the fields are filled. */
    Ruleset requiredWithAll(String field, String... more);

    /** Required if any of the fields is not filled. */
    Ruleset requiredWithout(String field, String... more);

    /** Required if none of the fields is filled. */
    Ruleset requiredWithoutAll(String field, String... more);

    /** The field must be there, though it may be empty. */
    Ruleset present();

    /** The field must not be there. */
    Ruleset missing();

    /** The field must be absent or empty. */
    Ruleset prohibited();

    /** Prohibited if the other field has one of the values. */
    Ruleset prohibitedIf(String field, Object value, Object... more);

    /** Prohibited unless the other field has one of the values. */
    Ruleset prohibitedUnless(String field, Object value, Object... more);

    /** If this field is filled, the others must not be. */
    Ruleset prohibits(String field, String... more);

    /** The value must say yes. */
    Ruleset accepted();

    /** The value must say no. */
    Ruleset declined();

    /** The field may be absent, but not empty. */
    Ruleset filled();

    /** Null passes every rule but those on presence. */
    Ruleset nullable();

    /** An absent field meets no rule. */
    Ruleset sometimes();

    /** The field's first failure is its last. */
    Ruleset bail();

    /** The field is not checked, and is left out of the normalized data. */
    Ruleset exclude();

    /** Excluded if the other field has one of the values. */
    Ruleset excludeIf(String field, Object value, Object... more);

    /** Excluded unless the other field has one of the values. */
    Ruleset excludeUnless(String field, Object value, Object... more);

    /** Text. */
    Ruleset string();

    /** A whole number, or its text. */
    Ruleset integer();

    /** A number, or its text. */
    Ruleset numeric();

    /** A number with this many decimal places. */
    Ruleset decimal(int leastPlaces, int mostPlaces);

    /** A boolean, or its text. */
    Ruleset bool();

    /** The type rule beside this one refuses text. */
    Ruleset strict();

    /** A list, whose items have one of the types if any are named. */
    Ruleset list(String... itemTypes);

    /** A map or object, with no other keys than these if any are named. */
    Ruleset map(String... keys);

    /** A list without duplicates. */
    Ruleset set();

    /** A constant of the enum, or its name. */
    Ruleset enumOf(Class<? extends Enum<?>> type);

    /** One of these constants of an enum, or its name. */
    Ruleset enumOnly(Enum<?> constant, Enum<?>... more);

    /** Any constant of the same enum but these, or its name. */
    Ruleset enumExcept(Enum<?> constant, Enum<?>... more);

    /** An instance of the class. */
    Ruleset instanceOf(Class<?> type);

    /** The least size: a number's value, a text's length, a count of items or a file's kilobytes. */
    Ruleset min(Number least);

    /** The greatest size. */
    Ruleset max(Number most);

    /** The least and the greatest size. */
    Ruleset between(Number least, Number most);

    /** The exact size. */
    Ruleset size(Number exactly);

    /** A size above a number, or that of the field with this path. */
    Ruleset gt(Object bound);

    /** A size at or above a number, or that of the field with this path. */
    Ruleset gte(Object bound);

    /** A size below a number, or that of the field with this path. */
    Ruleset lt(Object bound);

    /** A size at or below a number, or that of the field with this path. */
    Ruleset lte(Object bound);

    /** Text of at least this many bytes in UTF-8, or a file of that size. */
    default Ruleset minBytes(int bytes) {
        return rule("min_bytes", bytes);
    }

    /** Text of at most this many bytes in UTF-8, or a file of that size. */
    default Ruleset maxBytes(int bytes) {
        return rule("max_bytes", bytes);
    }

    /** Exactly this many digits and nothing else. */
    Ruleset digits(int count);

    /** This many digits and nothing else. */
    Ruleset digitsBetween(int least, int most);

    /** An exact multiple. */
    Ruleset multipleOf(Number divisor);

    /** Only letters; the option is {@code ascii}. */
    Ruleset alpha(String... options);

    /** Only letters and digits. */
    Ruleset alphaNum(String... options);

    /** Only letters, digits, dashes and underscores. */
    Ruleset alphaDash(String... options);

    /** No upper-case letter. */
    Ruleset lowercase();

    /** No lower-case letter. */
    Ruleset uppercase();

    /** Text that starts with one of these. */
    Ruleset startsWith(String text, String... more);

    /** Text that ends with one of these. */
    Ruleset endsWith(String text, String... more);

    /** Text that matches the whole pattern, or has a match for one between slashes. */
    Ruleset regex(String pattern);

    /** Text that has no match for the pattern. */
    Ruleset notRegex(String pattern);

    /** A password, with options such as {@code min=12} and {@code mixed_case}. */
    Ruleset password(String... options);

    /** An email address, with options such as {@code strict} and {@code dns}. */
    Ruleset email(String... options);

    /** A URL, with one of the schemes if any are named. */
    Ruleset url(String... schemes);

    /** An IP address; the versions are {@code v4} and {@code v6}. */
    Ruleset ip(String... versions);

    /** A UUID. */
    Ruleset uuid();

    /** A phone number in E.164, or in the named forms and regions. */
    Ruleset phone(String... options);

    /** An IBAN, of any country or of one of these. */
    default Ruleset iban(String... countries) {
        return rule("iban", (Object[]) countries);
    }

    /** A bank's BIC. */
    default Ruleset bic() {
        return rule("bic");
    }

    /** A payment card's number. */
    default Ruleset creditCard() {
        return rule("credit_card");
    }

    /** A number with Luhn's check digit. */
    default Ruleset luhn() {
        return rule("luhn");
    }

    /** An ISBN. The option {@code 10} or {@code 13} narrows it. */
    default Ruleset isbn(String... options) {
        return rule("isbn", (Object[]) options);
    }

    /** An EAN of 8 or 13 digits, or of one of the lengths among the options. */
    default Ruleset ean(String... options) {
        return rule("ean", (Object[]) options);
    }

    /** A country's code of two letters, or with the option {@code alpha3} of three. */
    default Ruleset country(String... options) {
        return rule("country", (Object[]) options);
    }

    /** The code of a currency in use, or with the option {@code all} of any. */
    default Ruleset currency(String... options) {
        return rule("currency", (Object[]) options);
    }

    /** A language tag. The option {@code bcp47} refuses underscores. */
    default Ruleset locale(String... options) {
        return rule("locale", (Object[]) options);
    }

    /** A length of time in ISO 8601. Give it bounds as in {@code duration().and("max:PT1H")}. */
    default Ruleset duration() {
        return rule("duration");
    }

    /** A date of ISO 8601, with or without a time. */
    Ruleset date();

    /** A date in one of the patterns. */
    Ruleset dateFormat(String pattern, String... more);

    /** A date after a java.time value, a word such as {@code today}, or the field with this path. */
    Ruleset after(Object bound);

    /** A date not before a java.time value, a word such as {@code today}, or the field with this path. */
    Ruleset afterOrEqual(Object bound);

    /** A date before a java.time value, a word such as {@code today}, or the field with this path. */
    Ruleset before(Object bound);

    /** A date not after a java.time value, a word such as {@code today}, or the field with this path. */
    Ruleset beforeOrEqual(Object bound);

    /** One of the values. A collection stands for its items. */
    Ruleset in(Object value, Object... more);

    /** None of the values. */
    Ruleset notIn(Object value, Object... more);

    /** A text, list or map with all of these substrings, items or keys. */
    Ruleset contains(Object value, Object... more);

    /** No duplicates; the options are {@code ignore_case} and {@code strict}. */
    Ruleset distinct(String... options);

    /** Equal to the other field's value. */
    Ruleset same(String field);

    /** Different from the other fields' values. */
    Ruleset different(String field, String... more);

    /** Equal to its sibling {@code x_confirmation} or {@code xConfirmation}. */
    Ruleset confirmed();

    /** At least one group passes. Each is a ruleset, a rule string, a rule object or a list. */
    Ruleset anyOf(Object... groups);

    /** Every group passes. */
    Ruleset allOf(Object... groups);

    /** Exactly one group passes. */
    Ruleset oneOf(Object... groups);

    /** No group passes. */
    Ruleset noneOf(Object... groups);

    /** Adds rules that apply if the other field has this value. */
    Ruleset when(String field, Object value, Object rules);

    /** Adds the rules for the other field's value; those under {@code *} are for any other value, and for none. */
    Ruleset when(String field, Map<?, ?> rulesByValue);

    /** Adds rules that apply if the condition holds. It must be thread-safe, and may be asked several times. */
    Ruleset when(Predicate<Context> condition, Object rules);

    /** Adds rules for when the condition holds, and others for when it does not. */
    Ruleset when(Predicate<Context> condition, Object rules, Object otherwise);

    /** A file. */
    Ruleset file();

    /** A JPEG, PNG, GIF, BMP or WebP image; the option is {@code allow_svg}. */
    Ruleset image(String... options);

    /** A file whose content is of a type with one of these extensions. */
    Ruleset mimes(String extension, String... more);

    /** A value that a row has in this column. */
    Ruleset exists(String table, String column);

    /** A value that no row has in this column. */
    Ruleset unique(String table, String column);

    /** Takes the white space off both ends, before the checks. */
    Ruleset trim();

    /** Changes text to lower case, before the checks. */
    Ruleset lower();

    /** Changes text to upper case, before the checks. */
    Ruleset upper();

    /** Spares the value from {@link Schema#trimText} and {@link Schema#blankAsNull}. */
    default Ruleset verbatim() {
        return rule("verbatim");
    }

    /** Fills a missing value with text, a number or a boolean, as {@code default} does. */
    Ruleset defaultTo(Object value);

    /** Describes the field in the exported schema. */
    Ruleset description(String text);

    /** Sets the message for the field's violations. */
    Ruleset msg(String message);
}
