package dev.portcullis.spring.table;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.annotations.TypeNaming;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * One type with some of the rules that compile for it. Each rule has a field of its own, so one call tries a value on them all.
 *
 * @param rows the rules as {@link RuleRows} has them. The field of each is {@code f} and its index.
 */
record Column(int index, JavaType type, List<String> rows) {

    static final String PACKAGE = "table";

    private static final String HEADER = """
            package table;
            import dev.portcullis.Rules;
            import dev.portcullis.spring.Validate;
            import dev.portcullis.spring.table.*;
            import java.math.*;
            import java.net.URI;
            import java.time.*;
            import java.util.*;
            import org.jspecify.annotations.Nullable;
            import org.springframework.web.bind.annotation.*;
            """;

    /** A class with a field for each type, from which their generic types can be read. */
    static String typesSource() {
        return HEADER
                + IntStream.range(0, JavaType.ALL.size())
                        .mapToObj(i -> "public " + JavaType.ALL.get(i) + " t" + i + ";")
                        .collect(Collectors.joining("\n", "public class Types {", "}"));
    }

    /** Leaves out the rules that are mistakes on the type, such as a date rule whose bound is no date. */
    static List<String> rowsFor(JavaType type, Type declared, Portcullis portcullis) {
        TypedPosition own = JavaTypes.position(DeclaredType.of(declared));
        Map<String, TypedPosition> fields = new HashMap<>(Map.of("value", own, "other", own));
        Stream.of("flag", "all").forEach(name -> fields.put(name, TypedPosition.ANYTHING));
        Compilation compilation = Compilation.of(SchemaCompiler.of(portcullis).settings())
                .named(new TypeNaming(ObjectLayout.ofParameters(fields), false, Map.of()));
        Predicate<String> compiles = row -> {
            if (row.endsWith(":all") && type.values().get(0).isArray()) {
                // A query cannot send a list of lists.
                return false;
            }
            try {
                SchemaDefinition.of(Schema.rules("value=" + RuleRows.written(row, type)))
                        .tree(compilation);
                return true;
            } catch (SchemaException mistake) {
                return false;
            }
        };
        return RuleRows.ALL.stream().filter(compiles).toList();
    }

    String className() {
        return "T" + index;
    }

    /** A controller and a service. The rules stand on their methods, and on the components of {@code Ruled}. */
    String source() {
        String lines = joined(field -> "\"f" + field + "=" + rule(field) + "\"");
        String parameters = joined(field -> type + " f" + field) + others("");
        String param = "@RequestParam(required = false) ";

        return HEADER
                + """
                @RestController
                @RequestMapping("/%1$s")
                public class %1$s {
                    public record Plain(%3$s) {}
                    public record Ruled(%4$s) {}
                    @PostMapping("/BODY") @Validate({%2$s}) public void BODY(@RequestBody Plain body) {}
                    @PostMapping("/FORM") @Validate public void FORM(@ModelAttribute Ruled form) {}
                    @GetMapping("/QUERY") @Validate({%2$s}) public void QUERY(%5$s) {}
                    public static class Service {
                        @Validate({%2$s}) public void SERVICE(%3$s) {}
                    }
                }
                """.formatted(
                                className(),
                                lines,
                                parameters,
                                joined(field -> "@Rules(\"" + rule(field) + "\") " + type.nullable() + " f" + field)
                                        + others("@Nullable "),
                                joined(field -> param + type + " f" + field) + others(param));
    }

    private String others(String annotation) {
        String item = Map.of("int", "Integer", "boolean", "Boolean").getOrDefault(type.source(), type.source());
        return ", %1$s%2$s other, %1$sBoolean flag, %1$sList<%3$s> all".formatted(annotation, type, item);
    }

    private String rule(int field) {
        return RuleRows.written(rows.get(field), type);
    }

    private String joined(IntFunction<String> ofField) {
        return IntStream.range(0, rows.size()).mapToObj(ofField).collect(Collectors.joining(", "));
    }

    /** The data that gives each rule this value, or none if it is null. */
    ObjectNode data(JsonNode value, JsonNode other) {
        ObjectNode data = JsonMapper.shared().createObjectNode();
        for (int field = 0; value != null && field < rows.size(); field++) {
            data.set("f" + field, value);
        }
        data.put("flag", true).set("other", other).putArray("all").add(other);
        return data;
    }
}
