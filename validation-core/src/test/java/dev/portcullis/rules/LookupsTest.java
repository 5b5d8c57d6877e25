package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.spi.Lookups;
import dev.portcullis.spi.Lookups.Query;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LookupsTest {
    private final Users users = new Users();

    private Validator compile(String... lines) {
        return Portcullis.builder().lookups(users).build().compile(Schema.rules(lines));
    }

    @Test
    void aThousandIdsAreOneBatchThatNamesEachMissingOne() {
        List<Integer> ids = new ArrayList<>(Collections.nCopies(1000, 1));
        ids.set(7, 9);
        ids.set(500, 2);
        ids.set(999, 9);
        Result result = compile("ids.*=exists:users,id").validate(Map.of("ids", ids));
        assertThat(result.violations()).map(Violation::path).containsExactly("ids.7", "ids.999");
        assertThat(users.batches).containsExactly(List.of(new Query(1, null), new Query(9, null), new Query(2, null)));
    }

    @Test
    void onlyValuesThatPassedEverythingElseAreLookedUp() {
        Result result = compile("*=exists:users,id|integer|max:5").validate(List.of("x", 9, "2"));
        assertThat(result.violations()).map(Violation::code).containsExactly("integer", "max");
        assertThat(users.batches).containsExactly(List.of(new Query(2, null)));
    }

    @Test
    void failedLookUpsTakeTheirPlaceAmongTheItems() {
        Result result = compile("*=integer|exists:users,id|unique:users,id").validate(List.of(9, "x", 1, 9, "y", 1));
        assertThat(result.violations())
                .map(Violation::toString)
                .containsExactly("0: exists", "1: integer", "2: unique", "3: exists", "4: integer", "5: unique");
    }

    @Test
    void absentNullAndExcludedValuesAskNothing() {
        Validator validator = compile("a=exists:users,id", "b=nullable|exists:users,id", "c=exclude|exists:users,id");
        assertThat(validator.isValid(Examples.values("{b: null, c: 9}", false).get(0)))
                .isTrue();
        assertThat(users.batches).isEmpty();
    }

    @Test
    void readingTheDataAsksNothingMore() {
        Result result = compile("id=integer|exists:users").validate(Map.of("id", "1"));
        assertThat(result.data()).isEqualTo(Map.of("id", 1));
        assertThat(users.batches).hasSize(1);
    }

    @Test
    void ignoreMayNameAValueOutsideTheData() {
        SchemaCompiler compiler =
                SchemaCompiler.of(Portcullis.builder().lookups(users).build());
        Naming parameters = new Naming() {
            @Override
            public Target reference(PathPattern written) {
                return new Target(written, true);
            }
        };
        Node tree = SchemaDefinition.of(Schema.rules("email=unique:users,ignore:id"))
                .tree(Compilation.of(compiler.settings()).named(parameters));
        Map<String, Object> body = Map.of("email", "ann@example.com", "id", 1);
        assertThat(compiler.program(tree).prepare(body, Map.of("id", 1L)).passes())
                .isTrue();
        assertThat(compiler.program(tree).prepare(body, Map.of("id", 2L)).passes())
                .isFalse();
    }

    @Test
    void aStoreThatFailsIsNeitherAPassNorAViolation() {
        IllegalArgumentException down = new IllegalArgumentException("down");
        Portcullis portcullis = Portcullis.builder()
                .lookups((table, column, id) -> queries -> {
                    throw down;
                })
                .build();
        for (String rules : List.of("unique:users,id", "none_of:(exists:users,id)")) {
            assertThatThrownBy(() -> portcullis.compile(Schema.rules(rules)).isValid(1))
                    .isSameAs(down);
        }
    }

    @Test
    void aLambdaCanBeTheStore() {
        Set<Object> skus = Set.of("TEA-0001");
        // doc: lookups
        Lookups store = (table, column, idColumn) -> {
            if (!table.equals("products") || !column.equals("sku")) {
                throw new IllegalArgumentException("only products.sku can be searched");
            }
            return queries -> {
                BitSet found = new BitSet();
                for (int i = 0; i < queries.size(); i++) {
                    found.set(i, skus.contains(queries.get(i).value()));
                }
                return found;
            };
        };
        Validator order = Portcullis.builder().lookups(store).build().compile(Schema.rules("*.sku=exists:products"));
        // end doc
        assertThat(order.validate(List.of(Map.of("sku", "TEA-0001"), Map.of("sku", "x")))
                        .violations())
                .map(Violation::toString)
                .containsExactly("1.sku: exists");
    }

    @Test
    void withoutAStoreTheRulesAreMistakes() {
        assertThatThrownBy(Schema.rules("id=exists:users")::compile)
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("lookups(");
    }
}
