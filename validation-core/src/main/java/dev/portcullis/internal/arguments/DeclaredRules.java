package dev.portcullis.internal.arguments;

import dev.portcullis.internal.compose.UnknownPolicy;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.input.RulePaths;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import java.util.List;

/** Tells what a method's rules say of its parameters, so that a binder knows what to leave to them. It checks nothing. */
public final class DeclaredRules {
    private final List<Parameter> parameters;
    private final Node all;
    private final List<Node> written;

    /** {@code all} is the tree that runs, and {@code written} has the schemas without the parameters' types. */
    DeclaredRules(List<Parameter> parameters, Node all, List<Node> written) {
        this.parameters = parameters;
        this.all = all;
        this.written = written;
    }

    /** Whether anything is declared for a parameter or inside it. */
    public boolean hasRules(int index) {
        return parameters.get(index).options().strictTypes()
                || nodesAt(index, Path.ROOT).stream().anyMatch(node -> !node.equals(Node.ANYTHING));
    }

    /** Whether any rule is about a path of a parameter. */
    public boolean hasRulesAt(int index, Path path) {
        return !nodesAt(index, path).isEmpty();
    }

    /** Whether the schemas of the method or of a parameter say anything of that parameter. Its type doesn't count. */
    public boolean hasWrittenRules(int index) {
        return RulePaths.at(written, within(index, Path.ROOT)).stream()
                .anyMatch(node -> !node.rewrites().isEmpty()
                        || !node.excluded().isNever()
                        || !node.clauses().stream().allMatch(Ref.class::isInstance));
    }

    /** Whether a parameter's unknown fields are violations. */
    public boolean rejectsUnknown(int index) {
        return nodesAt(index, Path.ROOT).stream().anyMatch(UnknownPolicy::rejects);
    }

    /** Whether a schema of the method refuses the names that are no parameters. */
    public boolean rejectsUnknownParameters() {
        return RulePaths.at(written, List.of()).stream().anyMatch(UnknownPolicy::rejects);
    }

    /** Whether anything is declared below a path of a parameter. */
    public boolean hasRulesInside(int index, Path path) {
        return RulePaths.reachInside(nodesAt(index, path));
    }

    /** The same, apart from what the parameter's type declares. */
    public boolean hasPathsInside(int index, Path path) {
        return RulePaths.reachInside(RulePaths.at(written, within(index, path)));
    }

    private List<Node> nodesAt(int index, Path path) {
        return RulePaths.at(List.of(all), within(index, path));
    }

    private List<Object> within(int index, Path path) {
        return new Path(List.of(parameters.get(index).name())).plus(path).segments();
    }
}
