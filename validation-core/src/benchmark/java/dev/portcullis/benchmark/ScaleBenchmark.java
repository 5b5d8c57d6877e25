package dev.portcullis.benchmark;

import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Rules that read other items, on long lists. */
@State(Scope.Thread)
public class ScaleBenchmark {
    private final Validator validator = Schema.rules(
                    "items.*.id=required|distinct",
                    "items.*.owner=in_array:owners.*",
                    "items.*.note=required_if:items.*.kind,gift")
            .compile();

    @Param({"10000", "100000"})
    public int items;

    private Cart cart;

    record Line(int id, String owner, String kind, String note) {}

    record Cart(List<String> owners, List<Line> items) {}

    @Setup
    public void setUp() {
        cart = new Cart(
                IntStream.range(0, items).mapToObj(i -> "owner" + i).toList(),
                IntStream.range(0, items)
                        .mapToObj(i ->
                                new Line(i, "owner" + i, i % 2 == 0 ? "gift" : "plain", i % 2 == 0 ? "For you" : null))
                        .toList());
        validator.validate(cart).orThrow();
    }

    @Benchmark
    public Result validate() {
        return validator.validate(cart);
    }
}
