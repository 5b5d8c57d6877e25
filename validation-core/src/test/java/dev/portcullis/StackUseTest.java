package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/**
 * Data at the default limit on nesting must fit in three quarters of the usual 1 MB stack. The rest is for the server's
 * frames and for compiled code, whose frames can be larger. The interpreter's have the same size in every run.
 */
class StackUseTest {

    private static final Map<String, ?> ITSELF = Map.of("$ref", "#");
    private static final Map<String, ?> NUMBER = Map.of("type", "integer");
    private static final Map<String, ?> LIST = Map.of("type", "array", "items", ITSELF);
    private static final Map<String, ?> OBJECT = Map.of("type", "object", "properties", Map.of("next", ITSELF));

    @Test
    void aChoiceOrConditionAtEveryLevelLeavesRoomOnTheStack() throws Exception {
        assertThat(ChildJvm.outputOf(getClass(), "-Xint", "-Xss768k").lines())
                .containsExactly("anyOf: [] [any_of]", "oneOf: [] [one_of]", "allOf: [] [any_of]", "if: [] [integer]");
    }

    /** Prints for each schema the codes for a valid and for an invalid value at the bottom. */
    public static void main(String[] args) {
        UnaryOperator<Object> inList = List::of;
        UnaryOperator<Object> inObject = value -> Map.of("next", value);
        Map<String, ?> either = Map.of("type", List.of("integer", "object"));

        print("anyOf", Map.of("anyOf", List.of(NUMBER, LIST)), inList);
        print("oneOf", Map.of("oneOf", List.of(NUMBER, OBJECT)), inObject);
        print("allOf", Map.of("allOf", List.of(either, Map.of("additionalProperties", ITSELF))), inObject);
        print("if", Map.of("if", Map.of("type", "array"), "then", LIST, "else", NUMBER), inList);
    }

    private static void print(String name, Map<String, ?> schema, UnaryOperator<Object> wrap) {
        Validator validator = Schema.jsonSchema(schema).compile();
        System.out.println(name + ": " + codes(validator, 1, wrap) + " " + codes(validator, "x", wrap));
    }

    private static List<String> codes(Validator validator, Object bottom, UnaryOperator<Object> wrap) {
        Object value = bottom;
        for (int level = 0; level < 256; level++) {
            value = wrap.apply(value);
        }
        return validator.validate(value).violations().stream()
                .map(Violation::code)
                .toList();
    }
}
