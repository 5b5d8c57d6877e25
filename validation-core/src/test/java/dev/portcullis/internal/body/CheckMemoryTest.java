package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.ChildJvm;
import dev.portcullis.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Checking keeps little memory beside the data, which takes up to half of the heap here. */
class CheckMemoryTest {

    public static void main(String[] arguments) {
        Supplier<Object> ints = () -> Map.of("ids", list(1_300_000, i -> i), "one", 7);
        print("distinct", Schema.rules("ids=distinct"), ints);
        print("siblings", Schema.rules("ids.*=distinct"), ints);
        print("in_array", Schema.rules("one=in_array:ids"), ints);
        print("equal items", Schema.rules("distinct"), () -> Collections.nCopies(10_000_000, "a"));
        print("listed items", Schema.rules("in:a"), () -> Collections.nCopies(20_000_000, "a"));
        print(
                "large value",
                Schema.rules("a=different:b"),
                () -> Map.of("a", Collections.nCopies(1_000_000, "x".repeat(50)), "b", List.of()));
        print(
                "recursion",
                Schema.jsonSchema(Map.of("items", Map.of("$ref", "#"))),
                () -> list(700_000, i -> List.of(List.of(1))));
        print("rejections", Schema.rules("*=any_of:(trim|email),(integer)"), () -> Collections.nCopies(300_000, "x"));
    }

    private static List<Object> list(int size, IntFunction<Object> item) {
        List<Object> list = new ArrayList<>(size);
        IntStream.range(0, size).mapToObj(item).forEach(list::add);
        return list;
    }

    private static void print(String name, Schema schema, Supplier<Object> data) {
        try {
            System.out.println(name + " "
                    + schema.compile().validate(data.get()).violations().size());
        } catch (OutOfMemoryError full) {
            System.out.println(name + " ran out of memory");
        }
    }

    @Test
    void millionsOfValuesAreCheckedInASmallHeap() throws Exception {
        assertThat(ChildJvm.outputOf(getClass(), "-Xmx64m", "-Xmn8m").lines())
                .containsSubsequence(
                        "distinct 0",
                        "siblings 0",
                        "in_array 0",
                        "equal items 1",
                        "listed items 0",
                        "large value 0",
                        "recursion 0",
                        "rejections 100");
    }
}
