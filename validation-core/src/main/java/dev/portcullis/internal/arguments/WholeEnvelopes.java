package dev.portcullis.internal.arguments;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.annotations.TypeTreeBuilder;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Shape;
import dev.portcullis.internal.data.Wrapper;
import dev.portcullis.internal.input.RulePaths;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.syntax.PropertyPlaceholders;
import dev.portcullis.internal.tree.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Shows an envelope argument, such as a Message, as an object of its parts. That is for a method with a path like
 * {@code message.headers.tenant}; to any other rules an envelope stands for its content.
 */
final class WholeEnvelopes {
    private WholeEnvelopes() {}

    /** The names of the parameters whose envelope's own properties a rule names. */
    static Set<String> among(List<Parameter> parameters, List<Schema> onMethod, Settings settings) {
        return parameters.stream()
                .filter(WholeEnvelopes::isEnvelope)
                .filter(parameter -> isPartNamed(parameter, parameters, onMethod, settings))
                .map(Parameter::name)
                .collect(Collectors.toUnmodifiableSet());
    }

    static boolean isEnvelope(Parameter parameter) {
        Wrapper wrapper = Wrapper.of(parameter.type().raw());
        return parameter.form() == Parameter.Form.JAVA && wrapper != null && wrapper.isEnvelope();
    }

    private static boolean isPartNamed(
            Parameter envelope, List<Parameter> all, List<Schema> onMethod, Settings settings) {
        List<PathPattern> absolute = pathsIn(onMethod, settings);
        all.forEach(parameter -> absolute.addAll(pathsIn(parameter.options().schemas(), settings)));
        List<PathPattern> relative = pathsIn(envelope.options().schemas(), settings);
        envelope.options()
                .groups()
                .select(envelope.type().annotations())
                .forEach(line -> relative.add(
                        PropertyPlaceholders.declaration(line, settings).path()));
        List<String> parts = Shape.of(envelope.type().raw()).names();
        return relative.stream().anyMatch(path -> parts.contains(nameAt(path, 0)))
                || absolute.stream()
                        .anyMatch(path -> nameAt(path, 0).equals(envelope.name()) && parts.contains(nameAt(path, 1)));
    }

    private static String nameAt(PathPattern path, int index) {
        return index < path.size() ? path.segments().get(index).name() : "";
    }

    /** A schema tells its paths only while it is compiled. */
    private static List<PathPattern> pathsIn(List<Schema> schemas, Settings settings) {
        List<PathPattern> paths = new ArrayList<>();
        Naming recording = new Naming() {
            @Override
            public PathPattern field(PathPattern written, List<Call> rules) {
                paths.add(written);
                return written;
            }

            @Override
            public Target reference(PathPattern written) {
                return new Target(field(written, List.of()), false);
            }

            @Override
            public boolean knows(PathPattern written) {
                return true;
            }
        };
        for (Schema schema : schemas) {
            try {
                Node tree = Doubts.unheard(
                        () -> SchemaDefinition.of(schema).tree(new Compilation(settings, recording, false)));
                // A JSON Schema asks no naming, so its names are taken from its tree.
                for (PathPattern first : pathsBelow(tree, PathPattern.ROOT)) {
                    paths.add(first);
                    paths.addAll(pathsBelow(tree, first));
                }
            } catch (SchemaException mistake) {
                // The real compilation reports it.
            }
        }
        return paths;
    }

    private static List<PathPattern> pathsBelow(Node tree, PathPattern path) {
        List<Node> nodes = RulePaths.at(
                List.of(tree),
                path.segments().stream().map(PathPattern.Segment::name).toList());
        return nodes.stream().anyMatch(TypeTreeBuilder::describesClass)
                ? List.of()
                : RulePaths.names(nodes)
                        .map(name -> path.plus(PathPattern.Segment.named(name)))
                        .toList();
    }

    static Object show(Object envelope) {
        return Draft.of(envelope);
    }
}
