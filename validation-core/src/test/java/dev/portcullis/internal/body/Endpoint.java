package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.UnknownFields;
import dev.portcullis.Violation;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.input.InputOptions;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.TypedPosition;
import java.io.ByteArrayInputStream;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/** Stands where the starter does: it gives a body to a contract, and reads the verdict. Tests write ' for ". */
record Endpoint(Type type, InputOptions terms, ObjectMapper mapper, Portcullis portcullis) {

    static Endpoint of(Type type, String... rules) {
        List<Schema> schemas = rules.length == 0 ? List.of() : List.of(Schema.rules(rules));
        return new Endpoint(
                type, new InputOptions(schemas, false, false, null), JsonMapper.shared(), SchemaCompiler.DEFAULT);
    }

    Endpoint strict() {
        return with(new InputOptions(terms.schemas(), true, terms.partial(), terms.unknown()));
    }

    Endpoint partial() {
        return with(new InputOptions(terms.schemas(), terms.strictTypes(), true, terms.unknown()));
    }

    Endpoint unknown(UnknownFields policy) {
        return with(new InputOptions(terms.schemas(), terms.strictTypes(), terms.partial(), policy));
    }

    Endpoint with(Schema... schemas) {
        return with(new InputOptions(List.of(schemas), terms.strictTypes(), terms.partial(), terms.unknown()));
    }

    private Endpoint with(InputOptions other) {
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
                SchemaCompiler.of(portcullis),
                DeclaredType.of(type),
                terms,
                true,
                mapper,
                null,
                BodyParameter.beside(
                        Stream.of(parameters).collect(Collectors.toMap(name -> name, name -> TypedPosition.ANYTHING))));
    }

    static byte[] bytes(String json) {
        return json.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }

    Answer post(String json) {
        return post(contract(), bytes(json), null, Map.of());
    }

    /** The object that the method would get, and the verdict on it. */
    record Answer(Object value, List<Violation> violations, boolean truncated) {}

    Answer post(BodyContract contract, byte[] bytes, Charset charset, Map<String, ?> parameters) {
        Body body = read(contract, bytes, charset, parameters, reader -> reader);
        CheckedBody checked = body.check(parameters, Verdict.VALID);
        return new Answer(body.value(), checked.violations(), checked.truncated());
    }

    Answer post(byte[] bytes) {
        return post(contract(), bytes, null, Map.of());
    }

    Body read(byte[] bytes) {
        return read(contract(), bytes, null, Map.of(), reader -> reader);
    }

    /** Reads as Spring's converter does. */
    Body read(
            BodyContract contract,
            byte[] bytes,
            Charset charset,
            Map<String, ?> parameters,
            UnaryOperator<ObjectReader> customizer) {
        BodyConverter converter = (watched, text) -> customizer
                .apply(watched.readerFor(watched.constructType(type)))
                .readValue(new ByteArrayInputStream(text));
        try {
            return contract.read(new SentBody(bytes, charset, false, converter), data -> parameters);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new AssertionError(e);
        }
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
        Answer checked = post(json);
        assertThat(checked.violations()).isEmpty();
        return (T) checked.value();
    }

    Object value(String json) {
        return bound(json);
    }
}
