package dev.portcullis.internal.syntax;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.Place;
import dev.portcullis.internal.rules.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Puts the values of properties into the arguments of one rule.
 *
 * @param unquoted the arguments that stand in no double quotes
 */
record PropertyArguments(RuleReader reader, MaskedRules masked, Call call, List<String> unquoted) {

    /** Knows every field but one that is named like a placeholder, so that {@code gt:${floor:0}} means the number. */
    private static final Naming NO_PLACEHOLDERS = new Naming() {
        @Override
        public Target reference(PathPattern written) {
            if (written.toString().contains("${")) {
                throw new SchemaException("", "There is no such field.", "Name another.");
            }
            return new Target(written, false);
        }
    };

    PropertyArguments {
        masked = call.definition().syntax() == Syntax.REST ? masked.asMessage(reader.settings()) : masked;
    }

    /** The rule with its arguments filled. What is doubtful in them is reported. */
    Call filled() {
        if (masked.in(call.text()).isEmpty()) {
            new ArgumentDoubts(reader, call.definition(), call.text()).report(unquoted);
            return call;
        }
        // A rule that compiles with the placeholder as its text has a meaning already, which a default must not change.
        boolean withDefaults = call.arguments().stream()
                        .flatMap(argument -> masked.in(argument).stream())
                        .anyMatch(PropertyPlaceholder::hasOnlyDefault)
                && !compiles(filled(false))
                && compiles(filled(true));
        Call filled = filled(withDefaults);
        List<String> bare = new ArrayList<>();
        for (String argument : call.arguments()) {
            masked.in(argument).forEach(placeholder -> doubt(placeholder, argument, withDefaults));
            if (unquoted.contains(argument)) {
                values(argument, withDefaults).forEach(bare::add);
            }
        }
        new ArgumentDoubts(reader, call.definition(), filled.text()).report(bare);
        return filled;
    }

    private Call filled(boolean withDefaults) {
        List<String> arguments = call.arguments().stream()
                .flatMap(argument -> values(argument, withDefaults))
                .toList();
        return RuleReader.call(call.definition(), arguments, call.groups());
    }

    private Stream<String> values(String argument, boolean withDefaults) {
        String text = masked.filled(argument, withDefaults);
        return isList(argument) ? Stream.of(text.split(",", -1)).map(String::strip) : Stream.of(text);
    }

    /** Whether commas in a value make several arguments of it. */
    private boolean isList(String argument) {
        Syntax syntax = call.definition().syntax();
        return syntax != Syntax.TEXT && syntax != Syntax.PATTERN && unquoted.contains(argument);
    }

    private void doubt(PropertyPlaceholder placeholder, String argument, boolean withDefaults) {
        Syntax syntax = call.definition().syntax();
        String value = placeholder.value();
        // In double quotes every character is meant, and a pattern compiles with ${…} only where it is meant.
        boolean mayBeMeant = syntax == Syntax.PATTERN || (syntax != Syntax.REST && !unquoted.contains(argument));
        if (value != null || !mayBeMeant) {
            placeholder.doubt(withDefaults, reader.location());
        }
        if (value != null && isList(argument) && (value.contains("\"") || value.contains("|"))) {
            reader.doubt(
                    "The property \"" + placeholder.name() + "\" has a quote or a bar, which is part of the argument.",
                    "Put only commas between values. If the character is meant, put " + placeholder.written()
                            + " in double quotes.");
        }
    }

    private boolean compiles(Call trial) {
        try {
            Place place = new Place("", PathPattern.parse("field"), List.of());
            Doubts.unheard(() ->
                    Compilation.of(reader.settings()).named(NO_PLACEHOLDERS).node(place, List.of(trial)));
            return true;
        } catch (SchemaException | IllegalArgumentException refused) {
            return false;
        }
    }
}
