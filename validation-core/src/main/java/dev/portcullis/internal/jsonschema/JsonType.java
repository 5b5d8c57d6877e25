package dev.portcullis.internal.jsonschema;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Interpreted;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Stage;
import java.math.BigDecimal;
import java.time.temporal.TemporalAmount;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names in the {@code type} keyword, each with the code of its rule. */
enum JsonType {
    STRING("string"),
    INTEGER("integer"),
    NUMBER("numeric"),
    BOOLEAN("boolean"),
    ARRAY("list"),
    OBJECT("map"),
    NULL("in");

    private final String code;

    JsonType(String code) {
        this.code = code;
    }

    static Constraint constraint(Part keyword, boolean nullable, Numbers numbers) {
        List<Part> written = keyword.value() instanceof List ? keyword.someItems() : List.of(keyword);
        List<JsonType> types = Stream.concat(
                        written.stream().map(JsonType::named), nullable ? Stream.of(NULL) : Stream.empty())
                .distinct()
                .toList();
        List<String> names = types.stream().map(JsonType::jsonName).toList();
        List<JsonType> others = types.stream().filter(type -> type != NULL).toList();
        Complaint complaint = others.size() == 1
                ? Complaint.of(others.get(0).code)
                : others.isEmpty()
                        ? Complaint.of(NULL.code).with("values", Collections.singletonList(null))
                        : Complaint.of("any_of").as("types").with("values", names);
        Judge.ByValue judge = types.stream()
                .map(type -> type.judge(numbers))
                .reduce((one, other) -> value -> one.test(value) || other.test(value))
                .orElseThrow();
        Constraint type = Constraint.of(complaint.code(), value -> judge.test(Interpreted.asSent(value)))
                .passing(form -> Numbers.isSmallClass(form) && (types.contains(INTEGER) || types.contains(NUMBER)))
                .saying(complaint)
                .at(Stage.TYPE)
                .exports(Keywords.of("type", names.size() == 1 ? names.get(0) : names));
        return types.contains(NULL) ? type.seeingNull() : type;
    }

    private static JsonType named(Part part) {
        if (part.value() == null) {
            throw part.mistake("This must be the name of a type, but is null.", "Write \"null\" in quotes.");
        }
        String name = part.text();
        List<String> names = Stream.of(values()).map(JsonType::jsonName).toList();
        if (!names.contains(name)) {
            throw part.mistake(
                    "There is no type \"" + name + "\".",
                    Spelling.didYouMean(name, names, "Use one of " + String.join(", ", names) + "."));
        }
        return values()[names.indexOf(name)];
    }

    private String jsonName() {
        return name().toLowerCase(Locale.ROOT);
    }

    private Judge.ByValue judge(Numbers numbers) {
        return switch (this) {
            case STRING -> value -> value instanceof String || isWrittenAsText(value);
            case INTEGER ->
                value -> Numbers.isSmall(value) || (value instanceof Number number && isWhole(numbers.exact(number)));
            case NUMBER -> value -> value instanceof Number number && numbers.isFinite(number);
            case BOOLEAN -> value -> value instanceof Boolean;
            case ARRAY -> Judge.ByValue.ofKind(Kind.LIST);
            case OBJECT -> Judge.ByValue.ofKind(Kind.MAP);
            case NULL -> value -> value == null;
        };
    }

    /** A schema describes JSON, in which a Java date, duration or file is a string. */
    private static boolean isWrittenAsText(@Nullable Object value) {
        Kind kind = Kind.of(value);
        return kind == Kind.TEXT || kind == Kind.DATE || kind == Kind.FILE || value instanceof TemporalAmount;
    }

    private static boolean isWhole(@Nullable BigDecimal number) {
        return number != null && Numbers.isWhole(number);
    }
}
