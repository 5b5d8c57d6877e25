package dev.portcullis.internal.types;

import static dev.portcullis.internal.types.ScalarChecks.check;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.types.Demands.Origin;
import dev.portcullis.internal.types.WrittenRules.Position;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.json.JsonMapper;

/** Builds the clause for the keys of a map, from their type and their rules. */
record MapKeys(Demands demands, WrittenRules written) {

    List<Clause> clauses(Slot key, Position position) {
        // JSON has no null key, and saying so would only clutter an export.
        Node.Builder node = Node.builder().nullable(Condition.always());
        List<Constraint> ofType = demands.types() ? ofKey(key) : List.of();
        ofType.forEach(node::add);
        List<Call> calls = written.calls(WrittenRules.lines(key.type().marks()), key, position.location());
        if (!demands.rules() || calls.isEmpty()) {
            return ofType.isEmpty() ? List.of() : List.of(new Clause.Keys(node.build()));
        }
        Node rules = written.node(calls, position.inside());
        if (!rules.rewrites().isEmpty()) {
            throw new SchemaException(
                    position.location(), "A map's keys can be checked, but not changed.", "Remove the transform.");
        }
        Decoder decoder = keyDecoder(key);
        if (decoder != null && !(key.layout() instanceof Layout.Constants)) {
            // A key is sent as text, and min:1 on an Integer is about its value.
            node.rewrite(Rewrite.of(TypeChecks.complaint(key).code(), (value, scope) -> {
                Object read = value instanceof String ? decoder.attempt(value) : value;
                return read instanceof Number || read instanceof Boolean ? read : value;
            }));
        }
        return List.of(new Clause.Keys(node.merge(rules).build()));
    }

    /** How a map's keys are read from text, or null if they are text or cannot be. */
    private @Nullable Decoder keyDecoder(Slot key) {
        Layout layout = key.layout();
        boolean textual = layout instanceof Scalar scalar && scalar.type() == String.class;
        if (key.decoder() != null || demands.origin() == Origin.BODY || demands.origin() == Origin.JAVA || textual) {
            return key.decoder();
        }
        if (!(layout instanceof Scalar || layout instanceof Layout.Constants)) {
            return null;
        }
        DeserializationContext context = Decoder.context(JsonMapper.shared());
        try {
            return Decoder.ofKeys(
                    JsonMapper.shared(),
                    context.findKeyDeserializer(context.constructType(key.type().raw()), null));
        } catch (InvalidDefinitionException noTextForm) {
            return null;
        }
    }

    /** The constraints on a map's keys, which JSON writes as text whatever their type. */
    private List<Constraint> ofKey(Slot key) {
        Decoder decoder = keyDecoder(key);
        Class<?> raw = key.type().raw();
        if (demands.origin() == Origin.TEXT
                || raw == Object.class
                || (decoder == null && demands.origin() == Origin.BODY)) {
            return List.of();
        }
        Constraint constraint = check(
                TypeChecks.complaint(key),
                value -> raw.isInstance(value)
                        || (decoder != null && value instanceof String && decoder.attempt(value) != Decoder.REFUSED));
        if (key.layout() instanceof Layout.Constants constants) {
            return List.of(constraint.exports(Keywords.of(
                    "enum", constants.spelled().stream().map(String::valueOf).toList())));
        }
        boolean whole = key.layout() instanceof Scalar scalar && scalar.sort() == Scalar.Sort.INTEGER;
        if (whole) {
            return List.of(constraint.exportsLoosely(Keywords.of("pattern", "^[+-]?[0-9]+$")));
        }
        return List.of(raw == String.class ? constraint.exports(Map.of()) : constraint);
    }
}
