package dev.portcullis.internal.annotations;

import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.RequiredValues;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Says where strict types ask for a value. {@code @Rules} may lift what a declaration asks. It is immutable. */
public final class StrictPresence implements RequiredValues {
    private final Set<TypedPosition> nullable = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<TypedPosition> optional = Collections.newSetFromMap(new IdentityHashMap<>());

    public StrictPresence(TypedPosition root, Compilation compilation) {
        AnnotationRules written = new AnnotationRules(compilation, TypeCheckOptions.rulesOnly());
        for (TypedPosition position : root.all()) {
            note(position, written.lines(position.type().annotations()), written);
            if (position.layout() instanceof ObjectLayout object) {
                List<Declaration> ofClass = new ArrayList<>(written.lines(object.annotations()));
                object.properties()
                        .forEach(each -> note(each.position(), AnnotationRules.takeFor(each, ofClass), written));
            }
        }
    }

    private void note(TypedPosition position, List<Declaration> lines, AnnotationRules written) {
        List<Call> calls = written.calls(lines, position, position.type().toString());
        if (Call.anyHas(calls, Trait.NULLABLE)) {
            nullable.add(position);
        }
        if (Call.anyHas(calls, Trait.OPTIONAL)) {
            optional.add(position);
        }
    }

    @Override
    public boolean refusesNull(TypedPosition position) {
        return !position.type().nullable() && !nullable.contains(position);
    }

    @Override
    public boolean refusesAbsence(ObjectLayout.Property property) {
        return property.isRequired(true) && refusesNull(property.position()) && !optional.contains(property.position());
    }
}
