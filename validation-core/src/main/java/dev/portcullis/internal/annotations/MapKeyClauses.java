package dev.portcullis.internal.annotations;

import static dev.portcullis.internal.annotations.ScalarConstraints.check;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.annotations.AnnotationRules.RuleLocation;
import dev.portcullis.internal.annotations.TypeCheckOptions.Origin;
import dev.portcullis.internal.jackson.StandardMapper;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.TextDecoder;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.internal.type.TypedPosition;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the clause for the keys of a map, from their type and their rules. */
record MapKeyClauses(TypeCheckOptions checking, AnnotationRules written) {

    List<Clause> clauses(TypedPosition key, RuleLocation at) {
        // JSON has no null key, and saying so would only clutter an export.
        Node.Builder node = Node.builder().nullable(Condition.always());
        List<Constraint> ofType = checking.types() ? ofKey(key) : List.of();
        ofType.forEach(node::add);
        List<Call> calls = written.calls(written.lines(key.type().annotations()), key, at.location());
        if (!checking.rules() || calls.isEmpty()) {
            return ofType.isEmpty() ? List.of() : List.of(new Clause.Keys(node.build()));
        }
        Node rules = written.node(calls, key, at.inside());
        if (!rules.rewrites().isEmpty()) {
            throw new SchemaException(
                    at.location(), "A map's keys can be checked, but not changed.", "Remove the transform.");
        }
        TextDecoder decoder = keyDecoder(key);
        if (decoder != null && !(key.layout() instanceof Layout.Constants)) {
            // A key is sent as text, and min:1 on an Integer is about its value.
            node.rewrite(Rewrite.of(TypeComplaints.of(key.layout()).code(), (value, scope) -> {
                Object read = value instanceof String text ? decoder.attempt(text) : value;
                return read instanceof Number || read instanceof Boolean ? read : value;
            }));
        }
        return List.of(new Clause.Keys(node.merge(rules).build()));
    }

    /** How a map's keys are read from text, or null if they are text or cannot be. A body's keys have their usual spelling by now. */
    private @Nullable TextDecoder keyDecoder(TypedPosition key) {
        Layout layout = key.layout();
        boolean textual = layout instanceof ScalarLayout scalar && scalar.type() == String.class;
        boolean readable = layout instanceof ScalarLayout || layout instanceof Layout.Constants;
        return checking.origin() == Origin.JAVA || textual || !readable
                ? null
                : StandardMapper.keyDecoder(key.type().raw());
    }

    /** The constraints on a map's keys, which JSON writes as text whatever their type. */
    private List<Constraint> ofKey(TypedPosition key) {
        TextDecoder decoder = keyDecoder(key);
        Class<?> raw = key.type().raw();
        if (checking.origin() == Origin.TEXT
                || raw == Object.class
                || (checking.origin() == Origin.BODY && key.layout() instanceof Layout.Anything)) {
            return List.of();
        }
        Constraint constraint = check(
                TypeComplaints.of(key.layout()),
                value -> checking.origin() == Origin.BODY
                        || raw.isInstance(value)
                        || (decoder != null && value instanceof String text && decoder.attempt(text) != null));
        if (key.layout() instanceof Layout.Constants constants) {
            return List.of(constraint.exports(Keywords.of(
                    "enum", constants.spelled().stream().map(String::valueOf).toList())));
        }
        boolean whole = key.layout() instanceof ScalarLayout scalar && scalar.sort() == ScalarLayout.Sort.INTEGER;
        if (whole) {
            return List.of(constraint.exportsLoosely(Keywords.of("pattern", "^[+-]?[0-9]+$")));
        }
        return List.of(raw == String.class ? constraint.exports(Map.of()) : constraint);
    }
}
