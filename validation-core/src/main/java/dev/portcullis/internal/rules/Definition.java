package dev.portcullis.internal.rules;

import dev.portcullis.spi.Rule;
import java.util.Set;

/**
 * A rule: how it is written, what it is, and what it compiles to.
 *
 * @param name the main name, which is also the code of its violations
 */
public record Definition(String name, Syntax syntax, Set<Trait> traits, Rule rule) {
    /** An application's own rule. It takes nothing from a built-in one of the same name. */
    public static Definition custom(String name, Rule rule) {
        return new Definition(name, Syntax.LIST, Set.of(), rule);
    }

    static Definition builtIn(String name, Syntax syntax, BuiltIn rule, Trait... traits) {
        return new Definition(name, syntax, Set.of(traits), rule);
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public boolean isCustom() {
        return !(rule instanceof BuiltIn);
    }
}
