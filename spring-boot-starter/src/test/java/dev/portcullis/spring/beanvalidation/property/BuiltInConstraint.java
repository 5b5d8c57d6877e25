package dev.portcullis.spring.beanvalidation.property;

import static dev.portcullis.spring.beanvalidation.property.Family.BOOLEAN;
import static dev.portcullis.spring.beanvalidation.property.Family.COLLECTION;
import static dev.portcullis.spring.beanvalidation.property.Family.NUMBER;
import static dev.portcullis.spring.beanvalidation.property.Family.SIZED;
import static dev.portcullis.spring.beanvalidation.property.Family.TEXT;
import static dev.portcullis.spring.beanvalidation.property.Family.TIME;

import java.util.List;
import java.util.Set;

/**
 * A standard constraint or one of Hibernate's common ones, with the types that Hibernate Validator supports for it.
 *
 * @param attributes choices of attributes, as source. With the first, each type has values that pass and that fail.
 */
record BuiltInConstraint(String name, Set<Family> families, List<String> attributes) {
    private static final List<String> NONE = List.of("");
    private static final List<String> LENGTHS =
            List.of("min = 1, max = 3", "min = 2", "max = 1", "max = 0", "min = 2, max = 2", "max = 255", "");
    private static final List<String> BOUNDS = List.of(
            "value = 5",
            "value = 0",
            "value = -1",
            "value = 100",
            "value = 2147483648L",
            "value = 9007199254740993L",
            "value = Long.MAX_VALUE",
            "value = Long.MIN_VALUE");
    private static final List<String> DECIMAL_BOUNDS = List.of(
            "value = \"5\"",
            "value = \"5.00\", inclusive = false",
            "value = \"0.1\"",
            "value = \"0.1\", inclusive = false",
            "value = \"0\", inclusive = false",
            "value = \"-0.5\"",
            "value = \"4.99\"",
            "value = \"1E+400\"",
            "value = \"9007199254740992.5\"");
    private static final List<String> DIGITS = List.of(
            "integer = 1, fraction = 1",
            "integer = 0, fraction = 2",
            "integer = 2, fraction = 0",
            "integer = 3, fraction = 3",
            "integer = 19, fraction = 20");
    private static final List<String> RANGES =
            List.of("min = 1, max = 5", "min = -1", "max = 100", "min = Long.MIN_VALUE, max = 0", "");
    private static final List<String> PATTERNS = List.of(
            "regexp = \"[a-z]+\"",
            "regexp = \"^a.c$\"",
            "regexp = \"b\"",
            "regexp = \"\"",
            "regexp = \".{1,2}\"",
            "regexp = \"\\\\d+|\\\\s*\"",
            "regexp = \"(?U)\\\\w+\"",
            "regexp = \"(?=.*b)(\\\\p{L})(?!\\\\1).*\"",
            "regexp = \"[a-zé]+\", flags = Pattern.Flag.CASE_INSENSITIVE",
            "regexp = \"[a-zé]+\", flags = {Pattern.Flag.CASE_INSENSITIVE, Pattern.Flag.UNICODE_CASE}",
            "regexp = \"a.*\", flags = Pattern.Flag.DOTALL",
            "regexp = \"a$\\\\s+^b\", flags = Pattern.Flag.MULTILINE",
            "regexp = \".*\", flags = Pattern.Flag.UNIX_LINES",
            "regexp = \"a b c? # letters\", flags = Pattern.Flag.COMMENTS",
            "regexp = \"é\", flags = Pattern.Flag.CANON_EQ");
    private static final List<String> EMAILS = List.of(
            "", "regexp = \".*\\\\.com\"", "regexp = \"[a-z]+@example.*\", flags = Pattern.Flag.CASE_INSENSITIVE");
    private static final List<String> URLS = List.of(
            "",
            "protocol = \"https\"",
            "host = \"example.com\"",
            "port = 8443",
            "protocol = \"http\", port = 80",
            "regexp = \"http.*\"",
            "regexp = \".*\\\\.com/?\", flags = Pattern.Flag.CASE_INSENSITIVE");
    private static final List<String> UUIDS = List.of(
            "",
            "allowEmpty = true",
            "allowNil = false",
            "version = 4",
            "version = {1, 7, 15}",
            "variant = 1",
            "variant = {0, 2}",
            "letterCase = UUID.LetterCase.UPPER_CASE",
            "letterCase = UUID.LetterCase.INSENSITIVE");

    static final List<BuiltInConstraint> ALL = List.of(
            of("NotNull", NONE, Family.values()),
            of("Null", NONE, Family.values()),
            of("AssertTrue", NONE, BOOLEAN),
            of("AssertFalse", NONE, BOOLEAN),
            of("NotBlank", NONE, TEXT),
            of("NotEmpty", NONE, TEXT, COLLECTION, SIZED),
            of("Size", LENGTHS, TEXT, COLLECTION, SIZED),
            of("Min", BOUNDS, NUMBER, TEXT),
            of("Max", BOUNDS, NUMBER, TEXT),
            of("DecimalMin", DECIMAL_BOUNDS, NUMBER, TEXT),
            of("DecimalMax", DECIMAL_BOUNDS, NUMBER, TEXT),
            of("Positive", NONE, NUMBER, TEXT),
            of("PositiveOrZero", NONE, NUMBER, TEXT),
            of("Negative", NONE, NUMBER, TEXT),
            of("NegativeOrZero", NONE, NUMBER, TEXT),
            of("Digits", DIGITS, NUMBER, TEXT),
            of("Past", NONE, TIME),
            of("PastOrPresent", NONE, TIME),
            of("Future", NONE, TIME),
            of("FutureOrPresent", NONE, TIME),
            of("Pattern", PATTERNS, TEXT),
            of("Email", EMAILS, TEXT),
            of("Length", LENGTHS, TEXT),
            of("Range", RANGES, NUMBER, TEXT),
            of("URL", URLS, TEXT),
            of("UUID", UUIDS, TEXT),
            of("UniqueElements", NONE, COLLECTION));

    private static BuiltInConstraint of(String name, List<String> attributes, Family... families) {
        return new BuiltInConstraint(name, Set.of(families), attributes);
    }

    static List<BuiltInConstraint> supporting(Family family) {
        return ALL.stream()
                .filter(constraint -> constraint.families.contains(family))
                .toList();
    }
}
