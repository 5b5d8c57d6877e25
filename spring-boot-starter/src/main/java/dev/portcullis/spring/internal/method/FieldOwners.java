package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.jackson.JsonNames;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.spring.internal.form.FormShape;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import tools.jackson.databind.ObjectMapper;

/** Tells which of a method's inputs other than its Pageables and Sorts has a name, as its own or as a field's. */
final class FieldOwners {
    private final ValidatedMethod method;
    private final List<Input> inputs;
    private final @Nullable Input main;
    private final @Nullable WebStack stack;

    FieldOwners(ValidatedMethod method, List<Input> inputs, @Nullable WebStack stack) {
        this.method = method;
        this.inputs = inputs;
        this.main = new Routes(method, inputs).main();
        this.stack = stack;
    }

    List<Input> inputs() {
        return inputs;
    }

    /** The form or body that takes the paths which start with no parameter's name. */
    @Nullable
    Input main() {
        return main;
    }

    boolean isCalled(Input input, String name) {
        return name.equals(input.name()) || name.equals(Inputs.javaName(method, input.index()));
    }

    /** The parameter of this name, or else the form or body that declares such a field. */
    @Nullable
    Input declaring(String name) {
        Stream<Input> parameters = inputs.stream().filter(input -> isCalled(input, name));
        Stream<Input> forms = inputs.stream()
                .filter(input ->
                        input.role() == Input.Role.FORM && FormShape.has(new TypeDescriptor(input.emitted()), name));
        return Stream.concat(parameters, forms)
                .findFirst()
                .orElseGet(() -> main != null && main.role() != Input.Role.FORM && declares(main, name) ? main : null);
    }

    /** Whether the main input is a map or a tree, which may have any field. */
    boolean mainIsOpen() {
        Layout layout = main == null || main.role() == Input.Role.FORM
                ? null
                : JavaTypes.position(main.type()).layout();
        return layout instanceof Layout.Dictionary || layout instanceof Layout.Anything;
    }

    /** A body's field has a Java name and a JSON name. */
    private boolean declares(Input body, String name) {
        Layout layout = JavaTypes.position(body.type()).layout();
        if (layout.anyObject(object -> object.named(name) != null)) {
            return true;
        }

        ObjectMapper mapper = stack != null && body.role() == Input.Role.BODY
                ? stack.jsonMapper(body.type().raw())
                : null;
        return mapper != null
                && layout.objects()
                        .flatMap(object -> object.properties().stream())
                        .map(property -> JsonNames.of(mapper, body.type(), new Path(List.of(property.name()))))
                        .anyMatch(json -> json.segments().equals(List.of(name)));
    }

    /** Whether an input, or else its field, gets the value of a query or form parameter. */
    static boolean reads(Input input, String field, String sentName) {
        if (input.source() != Source.QUERY && input.source() != Source.FORM) {
            return false;
        }
        if (input.named()) {
            return input.name().equals(sentName);
        }

        TypeDescriptor type = new TypeDescriptor(input.emitted());
        boolean declared = input.role() == Input.Role.FORM && FormShape.has(type, field);
        return field.equals(declared ? FormShape.receiver(type, sentName) : sentName);
    }
}
