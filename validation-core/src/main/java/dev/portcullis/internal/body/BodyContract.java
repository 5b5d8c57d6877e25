package dev.portcullis.internal.body;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.annotations.TypeCheckOptions;
import dev.portcullis.internal.annotations.TypeCheckOptions.Origin;
import dev.portcullis.internal.annotations.TypeCheckOptions.Part;
import dev.portcullis.internal.annotations.TypeTreeBuilder;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.input.InputOptions;
import dev.portcullis.internal.jackson.JsonNames;
import dev.portcullis.internal.jackson.WatchedMapper;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.TypedPosition;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/** What the bodies of one parameter must meet, as one mapper reads them. It is thread-safe. */
public final class BodyContract {
    private static final Node NO_RULES = Node.builder().root().build();

    final WatchedMapper mapper;
    final DeclaredType type;
    final boolean required;

    /** The rules for the view that the parameter declares. */
    final BodyRules declared;

    /** The application's own mapper, if it can bind a valid body without being watched; otherwise null. */
    final @Nullable ObjectMapper unwatched;

    private final SchemaCompiler compiler;
    private final InputOptions options;
    private final @Nullable Class<?> view;
    private final BodyParameter parameter;
    private final Map<Optional<Class<?>>, BodyRules> byOtherView = new ConcurrentHashMap<>();

    /**
     * Compiles the contract, or throws a {@link SchemaException}.
     *
     * @param required whether an empty or null body is a violation
     * @param parameter where the body stands among its method's parameters
     */
    public BodyContract(
            SchemaCompiler compiler,
            DeclaredType type,
            InputOptions options,
            boolean required,
            ObjectMapper mapper,
            @Nullable Class<?> view,
            BodyParameter parameter) {
        this.compiler = compiler;
        this.type = type;
        this.options = options;
        this.required = required;
        this.mapper = compiler.mappers().of(mapper);
        this.view = view;
        this.parameter = parameter;
        this.declared = compile(view, false);
        this.unwatched = declared.onlyConstraints && JsonNames.areFixed(mapper, root()) ? mapper : null;
    }

    private BodyRules compile(@Nullable Class<?> active, boolean keepsHidden) {
        return new BodyRules(compiler, mapper.describe(type, active, keepsHidden), options, required, parameter);
    }

    /** The application's advice or converter may choose a view for each request. */
    BodyRules rulesFor(@Nullable Class<?> active) {
        return active == view
                ? declared
                : byOtherView.computeIfAbsent(Optional.ofNullable(active), key -> compile(active, true));
    }

    /**
     * Has the body bound, with its transforms, defaults and exclusions applied. It runs no check.
     *
     * @param parameters gives the method's other parameters by name, from the body's data, which their own rules may
     *     read. It is called only if the body {@linkplain #needsParameters needs them}.
     * @throws Exception what the converter or the application's code throws that is not about the body's content
     */
    public Body read(SentBody sent, Function<@Nullable Object, Map<String, ?>> parameters) throws Exception {
        return new BodyReading(this, sent, parameters).run();
    }

    /** Whether what the rules do to the body may depend on other parameters. */
    public boolean needsParameters() {
        return declared.inline == null;
    }

    /** Whether some rules are missing from {@link #tree}, since only the bound object can meet them. */
    public boolean checksBoundObjects() {
        return !declared.ofObjects.isEmpty();
    }

    /** Unlike {@link #hasRules}, this is false for schemas that turn out to say nothing of the body. */
    public boolean saysAnything() {
        return options.strictTypes()
                || options.unknown() != null
                || root().anywhere(TypedPosition::hasRules)
                || declared.schemas.stream().anyMatch(tree -> !tree.equals(NO_RULES));
    }

    /** Whether more is asked of a body than that it can be bound. */
    public boolean hasRules() {
        return options.askAnything() || root().anywhere(TypedPosition::hasRules);
    }

    /** The body's type, as the mapper reads it. */
    public TypedPosition root() {
        return declared.watching.root();
    }

    /** The type and the rules as one tree, for describing the body. */
    public Node tree() {
        TypeCheckOptions both = options.typeChecks(Origin.BODY, Part.BOTH, declared.schemas);
        Node tree = new TypeTreeBuilder(Compilation.of(compiler.settings()).choosing(options.groups()), both)
                .root(root(), required);
        for (Node schema : declared.schemas) {
            tree = AllowedNulls.of(schema, tree);
        }
        Node.Builder all = tree.toBuilder();
        declared.schemas.forEach(all::merge);
        return all.build();
    }
}
