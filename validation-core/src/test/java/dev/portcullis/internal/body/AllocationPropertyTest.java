package dev.portcullis.internal.body;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.internal.arguments.ArgumentsContract;
import dev.portcullis.internal.arguments.Parameter;
import dev.portcullis.internal.body.RandomTreeSchemas.Drawn;
import dev.portcullis.internal.body.RandomTreeSchemas.Language;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.input.InputOptions;
import dev.portcullis.internal.type.DeclaredType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a validation allocates is in proportion to its input, however deep that is nested. The system properties
 * {@code allocation.seed} and {@code allocation.schemas} give another run or a longer one.
 */
class AllocationPropertyTest {
    private static final long SEED = Long.getLong("allocation.seed", 1);
    private static final int SCHEMAS = Integer.getInteger("allocation.schemas", 12);

    private static final int SMALL = 160;
    private static final int LARGE = 4 * SMALL;

    /** Room for costs that only one of two documents has, as when the other reaches the limit on errors early. */
    private static final long SPARE = 1000L * LARGE;

    /** The search for causes has a fixed allowance, which a small document may not use up. */
    private static final long SPARE_FOR_CAUSES = 8_000_000;

    private static final List<Form> FORMS = List.of(Form.values());
    private static final List<Trees.Bulk> BULKS = List.of(Trees.Bulk.values());
    private static final List<Trees.Flaw> FLAWS =
            List.of(Trees.Flaw.LAST_NODE, Trees.Flaw.EVERY_NODE, Trees.Flaw.REPEATS);

    private static final JsonMapper MAPPER = JsonMapper.shared();

    enum Form {
        MAPS,
        JSON_NODES,
        RECORDS,
        ARGUMENT,
        UNTYPED_BODY,
        TYPED_BODY
    }

    /** Puts a document into its form, and gives the work that validates it. */
    private interface Subject extends Function<Map<String, Object>, Supplier<List<Violation>>> {}

    @ParameterizedTest
    @EnumSource
    void allocationGrowsWithTheSizeAndNotWithTheDepth(Language language) {
        Random random = new Random(SEED * 31 + List.of(Language.values()).indexOf(language));
        List<String> faults = new ArrayList<>();
        // Rule strings spell out each level, and compiling many would take most of the time.
        int depth = language == Language.RULE_STRINGS ? 16 : 40;
        int refused = 0;
        for (int i = 0; i < SCHEMAS; i++) {
            Drawn drawn = new RandomTreeSchemas(random).draw(language, depth);
            Form form = FORMS.get(i % FORMS.size());
            Subject subject = subject(drawn, form, language);
            for (Trees.Flaw flaw : List.of(Trees.Flaw.NONE, FLAWS.get(random.nextInt(FLAWS.size())))) {
                Trees trees = new Trees(BULKS.get(random.nextInt(BULKS.size())), flaw);
                String description = "seed " + SEED + ", " + form + ", " + trees + ", " + drawn.text();
                List<Violation> violations =
                        subject.apply(trees.document(SMALL, depth)).get();
                if (flaw == Trees.Flaw.NONE) {
                    assertThat(violations).as(description).isEmpty();
                }
                refused += violations.isEmpty() ? 0 : 1;
                // Loading classes and making the fast path allocate too, but only once.
                if (disproportion(subject, trees, depth) != null) {
                    String fault = disproportion(subject, trees, depth);
                    if (fault != null) {
                        faults.add(fault + ": " + description + "\n");
                    }
                }
            }
        }
        assertThat(faults).isEmpty();
        assertThat(refused).isGreaterThan(SCHEMAS / 3);
    }

    /** Null if there is none. */
    private static String disproportion(Subject subject, Trees trees, int depth) {
        long spare = SPARE + (trees.flaw() == Trees.Flaw.NONE ? 0 : SPARE_FOR_CAUSES);
        long smallFlat = allocated(subject, trees.document(SMALL, 1));
        long largeFlat = allocated(subject, trees.document(LARGE, 1));
        if (largeFlat > 6 * smallFlat + spare) {
            return "four times the size took " + largeFlat + " bytes after " + smallFlat;
        }
        // Each level and each error's path has a cost of its own, so it is the cost of the added nodes that counts.
        long addedFlat = largeFlat - smallFlat;
        long smallDeep = allocated(subject, trees.document(SMALL, depth));
        long addedDeep = allocated(subject, trees.document(LARGE, depth)) - smallDeep;
        return addedDeep > 3 * Math.max(addedFlat, largeFlat / 2) + spare
                ? "more nodes took " + addedDeep + " bytes deep down and " + addedFlat + " at the top"
                : null;
    }

    private static long allocated(Subject subject, Map<String, Object> document) {
        Supplier<List<Violation>> work = subject.apply(document);
        return Allocation.of(() -> requireNonNull(work.get()));
    }

    private static Subject subject(Drawn drawn, Form form, Language language) {
        List<Schema> besideType = language == Language.JAVA_TYPES ? List.of() : List.of(drawn.schema());
        return switch (form) {
            case MAPS -> plain(drawn, document -> document);
            case JSON_NODES -> plain(drawn, MAPPER::valueToTree);
            case RECORDS -> plain(drawn, document -> MAPPER.convertValue(document, drawn.type()));
            case ARGUMENT -> argument(drawn, besideType);
            case UNTYPED_BODY -> body(drawn, Map.class, List.of(drawn.schema()));
            case TYPED_BODY -> body(drawn, drawn.type(), besideType);
        };
    }

    private static Subject plain(Drawn drawn, Function<Map<String, Object>, Object> form) {
        Validator validator = drawn.portcullis().compile(drawn.schema());
        return document -> {
            Object data = form.apply(document);
            return () -> {
                Result result = validator.validate(data);
                result.data();
                return result.violations();
            };
        };
    }

    private static Subject argument(Drawn drawn, List<Schema> schemas) {
        Parameter parameter = new Parameter(
                "tree",
                DeclaredType.of(drawn.type()),
                Parameter.Form.JAVA,
                true,
                new InputOptions(schemas, false, false, null));
        ArgumentsContract contract =
                new ArgumentsContract(SchemaCompiler.of(drawn.portcullis()), List.of(parameter), List.of());
        return document -> {
            Object[] arguments = {MAPPER.convertValue(document, drawn.type())};
            return () -> contract.check(arguments).violations();
        };
    }

    private static Subject body(Drawn drawn, Type type, List<Schema> schemas) {
        Endpoint endpoint =
                new Endpoint(type, new InputOptions(schemas, false, false, null), MAPPER, drawn.portcullis());
        BodyContract contract = endpoint.contract();
        return document -> {
            byte[] bytes = MAPPER.writeValueAsBytes(document);
            return () -> endpoint.post(contract, bytes, null, Map.of()).violations();
        };
    }
}
