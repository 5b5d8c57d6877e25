package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.type.TypedPosition;
import java.util.List;
import java.util.Optional;

/** A naming that leaves to another whatever it does not override. */
public interface ForwardingNaming extends Naming {
    Naming inner();

    @Override
    default PathPattern field(PathPattern written, List<Call> rules) {
        return inner().field(written, rules);
    }

    @Override
    default Target reference(PathPattern written) {
        return inner().reference(written);
    }

    @Override
    default List<TypedPosition> typesAt(Target field) {
        return inner().typesAt(field);
    }

    @Override
    default boolean passesOver(PathPattern written, Object rules) {
        return inner().passesOver(written, rules);
    }

    @Override
    default boolean onlyCollects() {
        return inner().onlyCollects();
    }

    @Override
    default boolean isSentByClient() {
        return inner().isSentByClient();
    }

    @Override
    default boolean knows(PathPattern written) {
        return inner().knows(written);
    }

    @Override
    default Optional<String> rootName() {
        return inner().rootName();
    }

    @Override
    default void collectRequired(PathPattern written) {
        inner().collectRequired(written);
    }
}
