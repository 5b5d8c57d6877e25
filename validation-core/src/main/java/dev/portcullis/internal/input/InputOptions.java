package dev.portcullis.internal.input;

import dev.portcullis.Schema;
import dev.portcullis.UnknownFields;
import dev.portcullis.internal.annotations.TypeCheckOptions;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.compose.Completeness;
import dev.portcullis.internal.compose.UnknownPolicy;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.OtherFields;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.type.Groups;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one value is held to, besides the {@code @Rules} in its type.
 *
 * @param schemas all apply, with paths relative to the value
 * @param strictTypes whether whatever is not nullable is required, and text is not taken for a number
 * @param completeness which properties the type and its {@code @Rules} let be absent
 * @param unknown a policy that overrides those of the schemas
 * @param groups which of the {@code @Rules} in its type apply
 */
public record InputOptions(
        List<Schema> schemas,
        boolean strictTypes,
        Completeness completeness,
        @Nullable UnknownFields unknown,
        Groups groups) {

    public static final InputOptions NONE = new InputOptions(List.of(), false, false, null);

    public InputOptions(List<Schema> schemas, boolean strictTypes, boolean partial, @Nullable UnknownFields unknown) {
        this(schemas, strictTypes, partial ? Completeness.PARTIAL : Completeness.WHOLE, unknown, Groups.NONE);
    }

    /** Whether properties may be absent: everywhere, or with {@link #completeItems} outside lists. */
    public boolean partial() {
        return completeness != Completeness.WHOLE;
    }

    /** Whether the input is {@link #partial}, but the items of its lists are not. */
    public boolean completeItems() {
        return completeness == Completeness.PATCH;
    }

    public boolean askAnything() {
        return !schemas.isEmpty() || strictTypes || (unknown != null && unknown != UnknownFields.ALLOW);
    }

    public List<Node> trees(Compilation compilation) {
        Compilation together =
                SchemaDefinition.beside(schemas, compilation.choosing(groups).beside(OtherFields.NONE));
        return schemas.stream()
                .map(schema -> withPolicy(SchemaDefinition.of(schema).tree(together)))
                .toList();
    }

    public Node withPolicy(Node tree) {
        return unknown == null ? tree : UnknownPolicy.apply(tree, unknown);
    }

    /** Where no schema names a field, the fields that count as known are the type's. */
    public TypeCheckOptions typeChecks(TypeCheckOptions.Origin origin, TypeCheckOptions.Part part, List<Node> trees) {
        boolean ownPolicy = part != TypeCheckOptions.Part.TYPES
                && unknown != UnknownFields.ALLOW
                && trees.stream().noneMatch(RulePaths::namesFields);
        return new TypeCheckOptions(origin, part, strictTypes, completeness, ownPolicy ? unknown : null);
    }

    public static Map<String, String> texts(
            List<Schema> schemas, Function<SchemaDefinition, Map<String, String>> kind) {
        Map<String, String> texts = new LinkedHashMap<>();
        schemas.forEach(schema -> texts.putAll(kind.apply(SchemaDefinition.of(schema))));
        return texts;
    }
}
