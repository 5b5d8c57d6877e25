package dev.portcullis.internal.binding;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.compose.TreeCopy;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Program;
import dev.portcullis.internal.message.Texts;
import dev.portcullis.internal.message.Wording;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.types.Composite;
import dev.portcullis.internal.types.DeclaredType;
import dev.portcullis.internal.types.Demands.Origin;
import dev.portcullis.internal.types.Demands.Part;
import dev.portcullis.internal.types.Slot;
import dev.portcullis.internal.types.TypeNaming;
import dev.portcullis.internal.types.TypeTree;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/** What the bodies of one parameter must meet, and how one mapper binds them. It is immutable. */
public final class BodyContract {

    /** The formats whose tokens say as much as JSON's. In XML, a list and a number are known only by their type. */
    private static final Set<String> FORMATS = Set.of("JSON", "YAML", "CBOR", "Smile");

    private static final Node NO_RULES = Node.builder().root().build();

    final Settings settings;
    final Terms terms;
    final boolean required;
    final Slot slot;

    /** Whether a body has {@link Omissions} to fill even if no rule changes it. */
    final boolean omits;

    final BodyParser parser;
    final Binder binder;
    final Program rules;
    /** The type rules alone, for a body as it was before the mapper's coercions. */
    final Program ruleTypes;

    /** The cheap rules that read one value each and run no code of the application. What fails them is invalid. */
    final Program plainRules;

    final Program types;
    final BoundChecks bound;
    final Wording wording;
    final Comparator<Path> order;
    private final List<Node> schemas;

    /**
     * Compiles the contract, or throws a {@link SchemaException}.
     *
     * @param required whether an empty or null body is a violation
     * @param parameters the names of the values outside the body that its rules may refer to
     */
    public BodyContract(
            SchemaCompiler compiler,
            DeclaredType type,
            Terms terms,
            boolean required,
            ObjectMapper mapper,
            @Nullable Class<?> view,
            Set<String> parameters) {
        this.settings = compiler.settings();
        this.terms = terms;
        this.required = required;
        this.slot = compiler.bodyTypes().of(type, mapper, view);
        this.omits = terms.partial() || slot.anywhere(each -> each.layout().anyComposite(Composite::hidesIgnored));
        this.parser = new BodyParser(mapper, settings.limits());
        this.binder = new Binder(mapper, type, view);
        Compilation compilation = Compilation.of(settings).named(new TypeNaming(slot, true, parameters));
        this.schemas = terms.trees(compilation);
        List<Node> trees = new ArrayList<>(schemas);
        trees.add(tree(Part.RULES));
        // An absent body meets only the presence rules of the body itself.
        Node joined = Fitting.join(trees, slot, path -> terms.strictTypes(), true).toBuilder()
                .nullable(Condition.always())
                .build();
        this.rules = compiler.program(joined);
        this.ruleTypes = compiler.program(typeRulesOf(joined));
        this.plainRules = compiler.program(plainRulesOf(joined));
        this.types = compiler.program(tree(Part.TYPES));
        this.bound = new BoundChecks(compiler, slot);
        this.order = Report.orderOf(schemas).thenComparing(Report.orderOf(slot));
        this.wording = new Wording(
                Texts.of(
                        Terms.texts(terms.schemas(), SchemaDefinition::ownLabels),
                        Terms.texts(terms.schemas(), SchemaDefinition::ownMessages),
                        joined,
                        compilation),
                compiler.messages());
    }

    /** A choice is kept whole, since its other rules decide which branch's type counts. */
    private static Node typeRulesOf(Node tree) {
        return TreeCopy.of(
                tree,
                (node, copy) -> node.withClauses(node.clauses().stream()
                        .filter(clause ->
                                !(clause instanceof Constraint constraint) || constraint.stage() == Stage.TYPE)
                        .map(clause -> clause instanceof Clause.When when
                                ? new Clause.When(when.test(), copy.node(when.then()), copy.node(when.otherwise()))
                                : clause instanceof Clause.Choice ? clause : copy.clause(clause))
                        .toList()));
    }

    private static Node plainRulesOf(Node tree) {
        return TreeCopy.of(
                tree,
                (node, copy) -> node.withRewrites(List.of(), List.of())
                        .withClauses(node.clauses().stream()
                                .filter(BodyContract::isPlain)
                                .map(copy::clause)
                                .toList()));
    }

    private static boolean isPlain(Clause clause) {
        if (clause instanceof Constraint constraint) {
            Judge judge = constraint.judge();
            return judge instanceof Judge.ByValue
                    && !(judge instanceof Judge.ByClass || judge instanceof Judge.ByPattern)
                    && constraint.when().isAlways();
        }
        return clause instanceof Clause.Fields || clause instanceof Clause.Each || clause instanceof Ref;
    }

    private Node tree(Part part) {
        return new TypeTree(Compilation.of(settings), terms.demands(Origin.BODY, part, schemas)).root(slot, required);
    }

    /** Whether bodies in a mapper's format can be checked. */
    public static boolean supports(ObjectMapper mapper) {
        return FORMATS.contains(mapper.tokenStreamFactory().getFormatName());
    }

    /** Parses, normalizes and binds a body. It runs no check, and throws for no input. */
    public Body read(byte[] bytes, @Nullable Charset charset) {
        return new Body(this, bytes, charset, BodyParser.Framing.ONE_VALUE);
    }

    /** The same for a list that is sent as a stream: an array, or one value after another. */
    public Body readItems(byte[] bytes, @Nullable Charset charset) {
        boolean ofLists = Kind.ofClass(slot.type().item().raw()) == Kind.LIST;
        return new Body(
                this, bytes, charset, ofLists ? BodyParser.Framing.VALUES : BodyParser.Framing.VALUES_OR_ARRAYS);
    }

    /** Whether some rules are missing from {@link #tree}, since only the bound object can meet them. */
    public boolean checksBoundObjects() {
        return !bound.isEmpty();
    }

    /** Unlike {@link #hasRules}, this is false for schemas that turn out to say nothing of the body. */
    public boolean saysAnything() {
        return terms.strictTypes()
                || terms.unknown() != null
                || slot.anywhere(Slot::hasRules)
                || schemas.stream().anyMatch(tree -> !tree.equals(NO_RULES));
    }

    /** Whether more is asked of a body than that it can be bound. */
    public boolean hasRules() {
        return terms.askAnything() || slot.anywhere(Slot::hasRules);
    }

    /** The type and the rules as one tree, for describing the body. */
    public Node tree() {
        Node type = tree(Part.BOTH);
        for (Node schema : schemas) {
            type = AllowedNulls.of(schema, type);
        }
        Node.Builder all = type.toBuilder();
        schemas.forEach(all::merge);
        return all.build();
    }
}
