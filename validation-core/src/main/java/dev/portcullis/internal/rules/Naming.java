package dev.portcullis.internal.rules;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.type.TypedPosition;
import java.util.List;
import java.util.Optional;

/** Translates the paths that a schema writes into the names that the data uses, and refuses those that name nothing. */
public interface Naming {
    /** Takes every path as written. */
    Naming AS_WRITTEN = new Naming() {};

    /**
     * Where a reference leads.
     *
     * @param outer whether the path starts at the values outside the data; see {@link FieldRef#OUTER}
     */
    record Target(PathPattern path, boolean outer) {}

    /**
     * The path of a field that has these rules, or a label or message if there are none.
     *
     * @throws SchemaException if there is no such field
     */
    default PathPattern field(PathPattern written, List<Call> rules) {
        return written;
    }

    /**
     * The field that a rule's argument names.
     *
     * @throws SchemaException if there is no such field
     */
    default Target reference(PathPattern written) {
        return new Target(written, false);
    }

    /** The declared types of a field: one, or one for each subtype that has it. Empty if they are not known. */
    default List<TypedPosition> typesAt(Target field) {
        return List.of();
    }

    /** True if the rules at a path are for other data, such as another parameter of a method, and are left out. */
    default boolean passesOver(PathPattern written, Object rules) {
        return false;
    }

    /** True if it only collects paths and their rules. The tree is dropped, so no rule string has to be compiled. */
    default boolean onlyCollects() {
        return false;
    }

    /** Tells a naming that only collects lines of one that the schema requires, though its rules do not say so. */
    default void collectRequired(PathPattern written) {}

    /** True if a client writes the data, so that errors name a member as it was sent, even if a rule renames it. */
    default boolean isSentByClient() {
        return false;
    }

    /** True if a field is known to exist though no rule is declared for it. */
    default boolean knows(PathPattern written) {
        return false;
    }

    /** What the data as a whole is called, as a method's parameter is. */
    default Optional<String> rootName() {
        return Optional.empty();
    }
}
