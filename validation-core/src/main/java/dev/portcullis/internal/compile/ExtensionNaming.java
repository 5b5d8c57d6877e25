package dev.portcullis.internal.compile;

import dev.portcullis.internal.rules.ForwardingNaming;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.List;

/**
 * Gives the rules that extend a {@code Schema.type} the types of its fields, where the data declares none. Names are
 * left to the other naming, so an extension may still add fields.
 */
record ExtensionNaming(Naming inner, FieldTypes ofBase) implements ForwardingNaming {

    @Override
    public List<TypedPosition> typesAt(Target field) {
        List<TypedPosition> ofData = inner.typesAt(field);
        if (field.outer() || !ofData.stream().allMatch(type -> type.layout() instanceof Layout.Anything)) {
            return ofData;
        }
        List<TypedPosition> declared = ofBase.at(field.path());
        return declared.isEmpty() ? ofData : declared;
    }
}
