package dev.portcullis.internal.compile;

import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.TextCleanup;
import java.util.Set;
import java.util.stream.Stream;

/** Tells what the rules over a method's parameters ask to have done to the text at one place. */
public final class ParameterCleanups {
    private final RulesAtPlace all;
    private final Set<String> named;
    private final boolean asksForAny;

    public ParameterCleanups(Node tree) {
        this.all = new RulesAtPlace(Stream.of(tree));
        this.asksForAny = CleanupTree.asksForAny(tree);
        this.named = asksForAny ? all.names() : Set.of();
    }

    /** The cleanup at a path inside a parameter. It is NONE where the text is spared. */
    public TextCleanup at(String parameter, Path path) {
        if (!asksForAny) {
            return TextCleanup.NONE;
        }
        RulesAtPlace rules = rulesOf(parameter);
        TextCleanup cleanup = around(parameter).and(rules.cleanup());
        for (Object segment : path.segments()) {
            rules = rules.inside(segment.toString());
            cleanup = cleanup.and(rules.cleanup());
        }
        return cleanup.changesText() ? cleanup : TextCleanup.NONE;
    }

    RulesAtPlace rulesOf(String parameter) {
        return all.inside(parameter);
    }

    /** What a schema over all the parameters asks for reaches those that it names. */
    TextCleanup around(String parameter) {
        return named.contains(parameter) ? all.cleanup() : TextCleanup.NONE;
    }
}
