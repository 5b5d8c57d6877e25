package dev.portcullis.internal.compile;

import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.List;
import java.util.Optional;

/**
 * Gives the rules that extend a {@code Schema.type} the types of its fields, where the data declares none. Names are
 * left to the other naming, so an extension may still add fields.
 */
record ExtensionNaming(Naming inner, FieldTypes ofBase) implements Naming {

    @Override
    public List<TypedPosition> typesAt(Target field) {
        List<TypedPosition> ofData = inner.typesAt(field);
        if (field.outer() || !ofData.stream().allMatch(type -> type.layout() instanceof Layout.Anything)) {
            return ofData;
        }
        List<TypedPosition> declared = ofBase.at(field.path());
        return declared.isEmpty() ? ofData : declared;
    }

    @Override
    public PathPattern field(PathPattern written, List<Call> rules) {
        return inner.field(written, rules);
    }

    @Override
    public Target reference(PathPattern written) {
        return inner.reference(written);
    }

    @Override
    public boolean passesOver(PathPattern written, Object rules) {
        return inner.passesOver(written, rules);
    }

    @Override
    public boolean onlyCollects() {
        return inner.onlyCollects();
    }

    @Override
    public boolean isSentByClient() {
        return inner.isSentByClient();
    }

    @Override
    public boolean knows(PathPattern written) {
        return inner.knows(written);
    }

    @Override
    public Optional<String> rootName() {
        return inner.rootName();
    }
}
