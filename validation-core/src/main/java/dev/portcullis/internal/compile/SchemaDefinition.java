package dev.portcullis.internal.compile;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.UnknownFields;
import dev.portcullis.internal.annotations.TypeTreeBuilder;
import dev.portcullis.internal.compose.Extension;
import dev.portcullis.internal.compose.FieldSearch;
import dev.portcullis.internal.compose.Filling;
import dev.portcullis.internal.compose.Partial;
import dev.portcullis.internal.compose.RequiredFields;
import dev.portcullis.internal.compose.Selection;
import dev.portcullis.internal.compose.UnknownPolicy;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.ForwardingNaming;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.OtherFields;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.internal.syntax.PathTree;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.TextCleanup;
import dev.portcullis.internal.type.Groups;
import dev.portcullis.internal.type.TypedPosition;
import java.lang.reflect.Type;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A schema as it was declared. Its tree is built for each use, since that depends on the configured rules and on the
 * type that the data is bound to.
 */
public record SchemaDefinition(
        Function<Compilation, Node> source,
        Map<String, String> ownLabels,
        Map<String, String> ownMessages,
        FieldTypes types)
        implements Schema {

    public SchemaDefinition(
            Function<Compilation, Node> source, Map<String, String> ownLabels, Map<String, String> ownMessages) {
        this(source, ownLabels, ownMessages, FieldTypes.NONE);
    }

    public static SchemaDefinition ofType(Type type) {
        return new SchemaDefinition(
                compilation -> TypeTreeBuilder.of(type, compilation), Map.of(), Map.of(), FieldTypes.of(type));
    }

    public static SchemaDefinition ofType(Type type, Groups groups) {
        Function<Compilation, Node> source = compilation -> {
            TypedPosition position = JavaTypes.position(JavaTypes.declared(type));
            groups.doubtUnmatched(Groups.declaredIn(position), position.type().toString());
            return TypeTreeBuilder.of(type, compilation.choosing(groups));
        };
        return new SchemaDefinition(source, Map.of(), Map.of(), FieldTypes.of(type));
    }

    public static SchemaDefinition of(Function<Compilation, Node> source) {
        return new SchemaDefinition(source, Map.of(), Map.of());
    }

    public static SchemaDefinition of(List<Declaration> declarations) {
        return of(compilation -> PathTree.build(declarations, compilation));
    }

    public static SchemaDefinition of(Schema schema) {
        if (schema instanceof SchemaDefinition definition) {
            return definition;
        }
        throw new IllegalArgumentException("A Schema must come from one of its own factory methods.");
    }

    public Node tree(Compilation compilation) {
        return source.apply(compilation);
    }

    /** This schema with its tree changed. */
    public SchemaDefinition map(UnaryOperator<Node> change) {
        return new SchemaDefinition(source.andThen(change), ownLabels, ownMessages, types);
    }

    /** This schema with a change in what becomes of all its text. */
    public SchemaDefinition cleaning(UnaryOperator<TextCleanup> change) {
        return map(tree -> tree.toBuilder()
                .note(notes -> notes.cleaning(change.apply(notes.cleanup())))
                .build());
    }

    /** This schema with every field required. */
    public SchemaDefinition requiring() {
        return new SchemaDefinition(
                compilation -> RequiredFields.of(tree(
                        compilation.naming().onlyCollects()
                                ? compilation.named(new RequiredLines(compilation.naming()))
                                : compilation)),
                ownLabels,
                ownMessages,
                types);
    }

    /** Lines that are collected make no tree, so their collector must be told that they are required. */
    private record RequiredLines(Naming inner) implements ForwardingNaming {
        @Override
        public boolean passesOver(PathPattern written, Object rules) {
            inner.collectRequired(written);
            return inner.passesOver(written, rules);
        }
    }

    @Override
    public Schema labels(Map<String, String> labels) {
        return new SchemaDefinition(source, merged(ownLabels, labels), ownMessages, types);
    }

    @Override
    public Schema messages(Map<String, String> messages) {
        return new SchemaDefinition(source, ownLabels, merged(ownMessages, messages), types);
    }

    @Override
    public Schema unknownFields(UnknownFields policy) {
        return map(tree -> UnknownPolicy.apply(tree, policy));
    }

    @Override
    public Schema extend(Schema other) {
        SchemaDefinition extension = of(other);
        return new SchemaDefinition(
                compilation -> Extension.of(
                        tree(beside(List.of(extension), compilation)),
                        extension.tree(beside(List.of(this), forExtension(extension, compilation)))),
                merged(ownLabels, extension.ownLabels),
                merged(ownMessages, extension.ownMessages),
                extension.types.orElse(types));
    }

    /** The compilation for a schema whose rules may name the fields of these others. */
    public static Compilation beside(List<Schema> others, Compilation compilation) {
        return compilation.beside(compilation
                .otherFields()
                .plus(path -> others.stream().anyMatch(other -> of(other).declares(path, compilation.settings()))));
    }

    private boolean declares(PathPattern path, Settings settings) {
        // Its own rules must not ask in turn, and its doubts are reported when it is compiled for use.
        Compilation alone = Compilation.of(settings).beside(new OtherFields(any -> true, false));
        try {
            return FieldSearch.declares(Doubts.unheard(() -> tree(alone)), path.segments());
        } catch (SchemaException needsItsTypes) {
            return true;
        }
    }

    /** An extension that has types of its own goes by those. */
    private Compilation forExtension(SchemaDefinition extension, Compilation compilation) {
        return types.isNone() || !extension.types.isNone()
                ? compilation
                : compilation.named(new ExtensionNaming(compilation.naming(), types));
    }

    @Override
    public Schema pick(String... paths) {
        return select(Selection.pick(List.of(paths)));
    }

    @Override
    public Schema omit(String... paths) {
        return select(Selection.omit(List.of(paths)));
    }

    /** This schema with these fields refused, even where an application replaces or disables the rule for that. */
    public Schema forbidding(List<String> paths) {
        Selection selection = Selection.forbid(paths);
        Call missing = new Call(Catalogue.builtIn("missing"), List.of(), List.of(), Selection.FORBID);
        List<Declaration> refusals = paths.stream()
                .map(path -> new Declaration(PathPattern.parse(path), missing))
                .toList();
        return select(selection)
                .extend(of(compilation ->
                        PathTree.build(refusals, compilation.named(selection.tolerant(compilation.naming())))));
    }

    /** The texts about removed fields go too, since the type that the data is bound to may lack those fields. */
    private Schema select(Selection selection) {
        Map<String, String> labels = new LinkedHashMap<>(ownLabels);
        labels.keySet().removeIf(path -> selection.removes(PathPattern.parse(path)));
        Map<String, String> messages = new LinkedHashMap<>(ownMessages);
        messages.keySet()
                .removeIf(key ->
                        selection.removes(PathPattern.parse(key.substring(0, Math.max(0, key.lastIndexOf('.'))))));
        return new SchemaDefinition(
                compilation -> selection.apply(source, compilation),
                labels,
                messages,
                types.without(selection::removes));
    }

    @Override
    public Schema partial() {
        return map(Partial::of);
    }

    @Override
    public Schema fillAndDrop() {
        return map(Filling::of);
    }

    private static Map<String, String> merged(Map<String, String> earlier, Map<String, String> later) {
        Map<String, String> both = new LinkedHashMap<>(earlier);
        both.putAll(later);
        return Collections.unmodifiableMap(both);
    }
}
