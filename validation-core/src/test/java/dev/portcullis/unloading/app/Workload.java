package dev.portcullis.unloading.app;

import dev.portcullis.Guarded;
import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.unloading.Base;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import tools.jackson.databind.json.JsonMapper;

/** Uses much of the library a given number of times, and returns the last messages. */
public class Workload implements IntFunction<List<String>> {
    /** Rules for an {@link Order} that all have a fast path. */
    public static final List<String> RULES = List.of(
            "email=required|string|email|regex:/^[a-z]+@/",
            "state=in:PAID",
            "id=uuid",
            "day=date|after:2000-01-01",
            "lines=list|min:1",
            "lines.*.sku=alpha|min:2",
            "lines.*.count=integer|max:5",
            "gift.sku=size:2",
            "counts.*.*=gt:5",
            "payment.last=digits:4",
            "tags=list|min:1",
            "price=numeric|between:2,3",
            "total=max:10");

    public record Summary(Order.State state, List<Order.Line> lines) {}

    @Override
    public List<String> apply(int rounds) {
        Portcullis portcullis = Portcullis.builder()
                .lookups((table, column, id) -> queries -> new BitSet())
                .messages((key, locale) -> null)
                .build();
        List<Schema> schemas = List.of(
                Schema.rules(RULES.toArray(String[]::new)),
                Schema.rules("email=trim|upper|exists:users,email|different:name", "name=default:x|timezone"),
                Schema.cerberus(Map.of("name", Map.of("type", "string", "minlength", 5))),
                Schema.jsonSchema(Map.of("properties", Map.of("name", Map.of("format", "uri", "pattern", "^x")))),
                Schema.type(Order.class),
                Schema.type(Base.class));
        List<Object> data = List.of(
                new Order(),
                new Base(),
                new RuledSubclass(),
                Map.of("name", true, "email", Duration.ZERO, "tags", Set.of('c'), "lines", new int[] {1}),
                JsonMapper.shared().readTree("{\"name\": 1.5, \"counts\": {\"PAID\": [1]}, \"id\": \"x\"}"));
        List<String> messages = new ArrayList<>();
        for (Schema schema : schemas) {
            Validator validator = portcullis.compile(schema);
            for (Object value : data) {
                for (int i = 1; i < rounds; i++) {
                    validator.validate(value);
                }
                validator.validate(value).violations().forEach(each -> messages.add(each.message(Locale.GERMAN)));
            }
            portcullis.toJsonSchema(schema);
        }
        portcullis.example(Schema.type(Summary.class), 1);
        Validator lenient = portcullis.compile(Schema.rules("state=required"));
        Guarded.map(lenient, Map.of("state", Order.State.OPEN)).put("state", Order.State.PAID);
        Result result = lenient.validate(new Summary(Order.State.OPEN, List.of(new Order.Line("a", 1))));
        messages.add(result.as(Summary.class).toString());
        return messages;
    }
}
