package dev.portcullis.internal.compile;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.internal.compose.LookupDependencies;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.engine.Program;
import dev.portcullis.internal.example.ExampleSearch;
import dev.portcullis.internal.export.Exporter;
import dev.portcullis.internal.jackson.WatchedMappers;
import dev.portcullis.internal.message.KeyedMessages;
import dev.portcullis.internal.message.Texts;
import dev.portcullis.internal.message.Wording;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.syntax.RuleReader;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.spi.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The configured compiler. */
public record SchemaCompiler(
        Settings settings, @Nullable Messages messages, boolean fastPath, DoubtListener doubts, WatchedMappers mappers)
        implements Portcullis {
    /** The one behind {@link Schema#compile}. */
    public static final Portcullis DEFAULT = Portcullis.builder().build();

    /** Makes a compiler, and checks its rulesets. */
    public SchemaCompiler(Settings settings, @Nullable Messages messages, boolean fastPath, DoubtListener doubts) {
        this(settings, messages, fastPath, doubts, new WatchedMappers());
        for (String name : settings.rulesets().keySet()) {
            if (settings.catalogue().isCustom(name)
                    && (Catalogue.findBuiltIn(name) == null || Catalogue.isAdded(name))) {
                throw new SchemaException(
                        "rulesets." + name,
                        "A ruleset and a custom rule are both named \"" + name + "\".",
                        "Rename one.");
            }
        }
        List<SchemaException> found = new ArrayList<>();
        for (String name : new TreeSet<>(settings.rulesets().keySet())) {
            Doubts.reportingTo(found::add, () -> RuleReader.readRuleset(name, settings));
        }
        doubts.ofRulesets(found);
    }

    /** This compiler, with properties for the placeholders in annotations. */
    public SchemaCompiler withProperties(Function<String, @Nullable String> properties) {
        return new SchemaCompiler(settings.withProperties(properties), messages, fastPath, doubts, mappers);
    }

    public static SchemaCompiler of(Portcullis portcullis) {
        if (portcullis instanceof SchemaCompiler compiler) {
            return compiler;
        }
        throw new IllegalArgumentException("A Portcullis must come from Portcullis.builder().");
    }

    @Override
    public Validator compile(Schema schema) {
        return doubts.during(() -> compile(schema, Compilation.of(settings)));
    }

    public CompiledSchema compile(Schema schema, Compilation compilation) {
        return compile(schema, compilation, this::program);
    }

    private CompiledSchema compile(
            Schema schema, Compilation compilation, BiFunction<Node, @Nullable Node, Program> link) {
        SchemaDefinition definition = SchemaDefinition.of(schema);
        Node tree = definition.tree(compilation);
        Texts texts = Texts.of(definition.ownLabels(), definition.ownMessages(), tree, compilation);
        return new CompiledSchema(
                link.apply(tree, CleanupTree.ofData(tree, settings)), wording(texts), WrapperParts.ofInput(tree));
    }

    @Override
    public Map<String, Object> toJsonSchema(Schema schema) {
        return Exporter.export(verified(schema), settings);
    }

    /**
     * The tree of a schema that has no mistakes of its own. It is not for running, since a {@code {name}} in it may be
     * a parameter of a method that is not known here.
     */
    public Node verified(Schema schema) {
        return compile(schema, Compilation.of(settings), this::link).program().tree();
    }

    @Override
    public @Nullable Object example(Schema schema, long seed) {
        CompiledSchema compiled = compile(schema, Compilation.of(settings));
        return ExampleSearch.find(Exporter.describe(compiled.program().tree(), settings), compiled, seed, settings);
    }

    /** The wording for a schema that is being compiled. */
    public Wording wording(Texts texts) {
        if (messages instanceof KeyedMessages keyed) {
            texts.keys().forEach(keyed::expect);
        }
        return new Wording(texts, messages);
    }

    public Program program(Node tree) {
        return program(tree, null);
    }

    /** {@code cleanup} is the tree's {@link CleanupTree}, if it has one. */
    public Program program(Node tree, @Nullable Node cleanup) {
        if (settings.lookups() != null) {
            LookupDependencies.verify(tree);
        }
        return link(tree, cleanup);
    }

    private Program link(Node tree, @Nullable Node cleanup) {
        return new Program(tree, cleanup, settings.limits(), settings.clock(), fastPath);
    }
}
