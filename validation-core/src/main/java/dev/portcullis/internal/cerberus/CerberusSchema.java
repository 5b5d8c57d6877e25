package dev.portcullis.internal.cerberus;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.tree.Node;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A Cerberus schema with its top-level settings, as a source of trees. */
public final class CerberusSchema implements Function<Compilation, Node> {
    /** The first segment of a mistake's location if it is in the options, and not in the schema. */
    public static final String OPTIONS = "(options)";

    private static final List<String> OPTION_NAMES = List.of(
            "allow_unknown",
            "require_all",
            "purge_unknown",
            "purge_readonly",
            "ignore_none_values",
            "allow_list_missing",
            "schema_registry",
            "rules_set_registry",
            "registry");

    private final @Nullable Object schema;
    private final @Nullable Object options;

    public CerberusSchema(Map<String, ?> schema, Map<String, ?> options) {
        this.schema = Snapshot.of(requireNonNull(schema));
        this.options = Snapshot.of(requireNonNull(options));
    }

    @Override
    public Node apply(Compilation compilation) {
        Registry registry = new Registry(null);
        Map<String, Spec> settings =
                new Spec(options, PathPattern.ROOT.plus(PathPattern.Segment.named(OPTIONS)), registry).entries();
        settings.forEach((name, setting) -> {
            switch (name) {
                case "schema_registry" -> registry.addFields(setting);
                case "rules_set_registry", "registry" -> registry.addRules(setting);
                default -> {
                    if (!OPTION_NAMES.contains(name)) {
                        throw setting.mistake(
                                "There is no option \"" + name + "\".",
                                Spelling.didYouMean(
                                        name, OPTION_NAMES, "Use " + String.join(", ", OPTION_NAMES) + "."));
                    }
                }
            }
        });
        Policy policy = Policy.of(settings, compilation.textual());
        return new TreeBuilder(compilation).root(new Spec(schema, PathPattern.ROOT, registry), policy);
    }
}
