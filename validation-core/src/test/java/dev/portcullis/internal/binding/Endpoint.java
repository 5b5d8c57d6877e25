package dev.portcullis.internal.binding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.UnknownFields;
import dev.portcullis.Violation;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.types.DeclaredType;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/** Stands where the starter does: it gives a body to a contract, and reads the verdict. Tests write ' for ". */
record Endpoint(Type type, Terms terms, ObjectMapper mapper, Portcullis portcullis) {

    static Endpoint of(Type type, String... rules) {
        List<Schema> schemas = rules.length == 0 ? List.of() : List.of(Schema.rules(rules));
        return new Endpoint(type, new Terms(schemas, false, false, null), JsonMapper.shared(), SchemaCompiler.DEFAULT);
    }

    Endpoint strict() {
        return with(new Terms(terms.schemas(), true, terms.partial(), terms.unknown()));
    }

    Endpoint partial() {
        return with(new Terms(terms.schemas(), terms.strictTypes(), true, terms.unknown()));
    }

    Endpoint unknown(UnknownFields policy) {
        return with(new Terms(terms.schemas(), terms.strictTypes(), terms.partial(), policy));
    }

    Endpoint with(Schema... schemas) {
        return with(new Terms(List.of(schemas), terms.strictTypes(), terms.partial(), terms.unknown()));
    }

    private Endpoint with(Terms other) {
        return new Endpoint(type, other, mapper, portcullis);
    }

    Endpoint with(ObjectMapper other) {
        return new Endpoint(type, terms, other, portcullis);
    }

    Endpoint with(Portcullis.Builder other) {
        return new Endpoint(type, terms, mapper, other.build());
    }

    Endpoint mapping(UnaryOperator<JsonMapper.Builder> setUp) {
        return with(setUp.apply(JsonMapper.builder()).build());
    }

    BodyContract contract(String... parameters) {
        return new BodyContract(
                SchemaCompiler.of(portcullis), DeclaredType.of(type), terms, true, mapper, null, Set.of(parameters));
    }

    static byte[] bytes(String json) {
        return json.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }

    Checked post(String json) {
        return contract().read(bytes(json), null).check(Map.of());
    }

    List<String> errors(String json) {
        return errors(post(json).violations());
    }

    static List<String> errors(List<Violation> violations) {
        return violations.stream()
                .map(each -> (each.path() + " " + each.code()).strip())
                .toList();
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    <T> T bound(String json) {
        Checked checked = post(json);
        assertThat(checked.violations()).isEmpty();
        return (T) checked.value();
    }

    Object value(String json) {
        return bound(json);
    }
}
