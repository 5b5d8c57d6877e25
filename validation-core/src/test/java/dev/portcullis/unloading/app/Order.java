package dev.portcullis.unloading.app;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.portcullis.Rules;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Data of many kinds, most of them in classes of the application's own. */
public class Order {
    public enum State {
        OPEN,
        PAID
    }

    public record Line(
            @Rules("min:2") String sku, @Rules("max:5") int count) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(value = Card.class, name = "card"))
    public interface Payment {}

    public record Card(@Rules("digits:4") String last) implements Payment {}

    @SuppressWarnings("serial")
    public static class Tags extends ArrayList<String> {}

    @SuppressWarnings("serial")
    public static class Price extends BigDecimal {
        public Price(String digits) {
            super(digits);
        }
    }

    @Rules("email")
    public String email = "nobody";

    public State state = State.OPEN;
    public UUID id = new UUID(1, 2);
    public LocalDate day = LocalDate.EPOCH;
    public Line[] lines = {new Line("a", 9), new Line("bb", 1)};
    public Optional<Line> gift = Optional.of(new Line("c", 1));
    public Map<State, List<Integer>> counts = Map.of(State.PAID, List.of(1));
    public Payment payment = new Card("12");
    public Tags tags = new Tags();
    public BigDecimal price = new Price("1.5");

    public long getTotal() {
        return 1000;
    }
}
