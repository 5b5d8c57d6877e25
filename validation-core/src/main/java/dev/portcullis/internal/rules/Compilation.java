package dev.portcullis.internal.rules;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.type.Groups;
import java.util.List;

/**
 * All that a front end needs to build one tree.
 *
 * @param textual whether the data comes from a query or form, where every value is text and an empty one is null
 * @param groups which of the {@code @Rules} in a type apply
 */
public record Compilation(
        Settings settings,
        Naming naming,
        boolean textual,
        Surroundings surroundings,
        Groups groups,
        OtherFields otherFields) {

    public Compilation(Settings settings, Naming naming, boolean textual, Surroundings surroundings, Groups groups) {
        this(settings, naming, textual, surroundings, groups, OtherFields.UNKNOWN);
    }

    public Compilation(Settings settings, Naming naming, boolean textual, Surroundings surroundings) {
        this(settings, naming, textual, surroundings, Groups.NONE);
    }

    public Compilation(Settings settings, Naming naming, boolean textual) {
        this(settings, naming, textual, Surroundings.NONE);
    }

    public static Compilation of(Settings settings) {
        return new Compilation(settings, Naming.AS_WRITTEN, false);
    }

    public Compilation named(Naming other) {
        return new Compilation(settings, other, textual, surroundings, groups, otherFields);
    }

    public Compilation within(Surroundings other) {
        return new Compilation(settings, naming, textual, other, groups, otherFields);
    }

    public Compilation choosing(Groups other) {
        return new Compilation(settings, naming, textual, surroundings, other, otherFields);
    }

    public Compilation beside(OtherFields others) {
        return new Compilation(settings, naming, textual, surroundings, groups, others);
    }

    public Compilation declared(Surroundings.Declared where) {
        return within(surroundings.declared(where));
    }

    public Limits limits() {
        return settings.limits();
    }

    /** The constraint of a catalogue rule that needs no other field, such as {@code constraint(where, "min", "3")}. */
    public Constraint constraint(String location, String rule, String... arguments) {
        Definition definition = settings.catalogue().find(rule);
        if (definition == null) {
            throw new SchemaException(location, "The rule \"" + rule + "\" is disabled.", "Remove it from the schema.");
        }
        return node(Place.alone(location), List.of(Call.of(definition, arguments)))
                .constraints()
                .get(0);
    }

    /** The node for a field with these rules. */
    public Node node(Place place, List<Call> calls) {
        return Assembly.node(this, place, calls, List.of());
    }
}
