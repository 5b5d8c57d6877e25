package dev.portcullis.internal.body;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.annotations.StrictPresence;
import dev.portcullis.internal.annotations.TypeCheckOptions.Origin;
import dev.portcullis.internal.annotations.TypeCheckOptions.Part;
import dev.portcullis.internal.annotations.TypeNaming;
import dev.portcullis.internal.annotations.TypeTreeBuilder;
import dev.portcullis.internal.compile.BodyCleanupTree;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Program;
import dev.portcullis.internal.input.FailureMerger;
import dev.portcullis.internal.input.InputOptions;
import dev.portcullis.internal.input.RulePaths;
import dev.portcullis.internal.input.SchemaTypeLinker;
import dev.portcullis.internal.jackson.Normalization;
import dev.portcullis.internal.jackson.WatchOptions;
import dev.portcullis.internal.message.Texts;
import dev.portcullis.internal.message.Wording;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.rules.Surroundings;
import dev.portcullis.internal.rules.TypedJudge;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.TextCleanup;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.RequiredValues;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A body's type and rules, compiled for one mapper and one view. It is immutable. */
final class BodyRules {
    final WatchOptions watching;
    final Program program;

    /** What the rules do to each value in passing; null if that takes the whole body, which must then be read first. */
    final @Nullable Normalization inline;

    /** Whether what the rules do to one value can depend on another value of the body. */
    final boolean conditional;

    /** The values that a survey must keep from the application's deserializers. */
    final Normalization transformed;

    /** Whether the body is held to nothing but constraints, so that Portcullis is no stricter than the mapper. */
    final boolean onlyConstraints;

    final boolean renames;
    final BoundObjectRules ofObjects;
    final Wording wording;
    final Comparator<Path> order;
    final List<Node> schemas;

    /** Throws a {@link SchemaException} for a mistake. */
    BodyRules(
            SchemaCompiler compiler,
            TypedPosition root,
            InputOptions options,
            boolean required,
            BodyParameter parameter) {
        Settings settings = compiler.settings();
        Compilation plain = Compilation.of(settings).choosing(options.groups());
        Compilation ofType = plain.within(Surroundings.ofBody(parameter.signature(), parameter.name(), root));
        Compilation compilation = ofType.named(new TypeNaming(root, true, parameter.others()));
        this.schemas = options.trees(compilation);
        List<Node> trees = new ArrayList<>(schemas);
        trees.add(
                new TypeTreeBuilder(ofType, options.typeChecks(Origin.BODY, Part.RULES, schemas)).root(root, required));
        HiddenProperties hidden = new HiddenProperties();
        // An absent body meets only the presence rules of the body itself.
        Node tree = SchemaTypeLinker.join(
                        trees, root, path -> options.strictTypes(), new BodyFields(options.strictTypes(), hidden))
                .toBuilder()
                .nullable(Condition.always())
                .build();
        Node cleanup = BodyCleanupTree.of(tree, root, settings);
        Node changes = cleanup == null ? tree : Node.of(Ref.to(cleanup), Ref.to(tree));
        RequiredValues strict = options.strictTypes() ? new StrictPresence(root, plain) : null;
        this.watching = new WatchOptions(
                root,
                strict,
                options.partial(),
                options.completeItems(),
                RulePaths.names(tree.nodes().toList()).collect(Collectors.toSet()),
                hidden.refusedIfSent,
                TypedJudge.boundClasses(tree),
                parameter.constraints() != ConstraintUse.NONE,
                TextCleanup.anywhereIn(tree),
                settings.limits(),
                settings.clock());
        this.onlyConstraints =
                parameter.constraints() == ConstraintUse.ALONE && !root.anywhere(TypedPosition::hasRules);
        this.program = compiler.program(tree, cleanup);
        this.inline = InlinePlanner.plan(compiler, changes, root);
        this.conditional = inline == null && tree.nodes().anyMatch(BodyRules::readsOtherValues);
        this.transformed =
                conditional && root.anywhere(at -> at.layout().custom() || at.layout() instanceof Layout.Opaque)
                        ? TransformedPlaces.of(changes)
                        : Normalization.NONE;
        this.renames = inline == null && tree.nodes().anyMatch(InputPaths::renames);
        UnappliedRules.report(root, options.unknown(), plain);
        this.ofObjects = new BoundObjectRules(compiler, plain, root, parameter);
        this.order = FailureMerger.orderOf(schemas).thenComparing(FailureMerger.orderOf(root));
        this.wording = compiler.wording(Texts.of(
                InputOptions.texts(options.schemas(), SchemaDefinition::ownLabels),
                InputOptions.texts(options.schemas(), SchemaDefinition::ownMessages),
                tree,
                compilation));
    }

    /** Whether the rules can do their work on a finished object. It does not show what its any-setter was given. */
    boolean workOnObjects() {
        return watching.strict() == null
                && !watching.cleanup().changesText()
                && program.tree().nodes().noneMatch(InlinePlanner::changesContent)
                && watching.root().all().stream()
                        .noneMatch(each -> each.layout() instanceof ObjectLayout object
                                && object.others() != null
                                && object.others().hasRules());
    }

    private static boolean readsOtherValues(Node node) {
        List<Rewrite> rewrites =
                Stream.concat(node.rewrites().stream(), node.outputs().stream()).toList();
        return readsBody(node.excluded())
                || rewrites.stream()
                        .anyMatch(each -> readsBody(each.when()) || each.role() == Rewrite.Role.COMPUTED_DEFAULT)
                || node.clauses().stream()
                        .anyMatch(clause -> clause instanceof Clause.Choice
                                || (clause instanceof Clause.When when && RulePaths.namesFields(when.test())));
    }

    private static boolean readsBody(Condition condition) {
        if (condition instanceof Condition.Not not) {
            return readsBody(not.condition());
        }
        if (condition instanceof Condition.All all) {
            return all.conditions().stream().anyMatch(BodyRules::readsBody);
        }
        if (condition instanceof Condition.Any any) {
            return any.conditions().stream().anyMatch(BodyRules::readsBody);
        }
        return condition instanceof Condition.Other other
                ? other.field().up() != FieldRef.OUTER
                : condition instanceof Condition.Custom;
    }
}
