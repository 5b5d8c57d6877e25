package dev.portcullis.spring.internal.web;

import dev.portcullis.internal.arguments.Binding;
import dev.portcullis.internal.data.BoundValue;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.ResultingValue;
import dev.portcullis.spring.internal.method.Input;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells the rules what a request's texts have become in the arguments that the method is called with. */
final class BoundArguments {
    private BoundArguments() {}

    static Binding of(List<Argument> arguments, @Nullable Object[] given, Map<String, ?> unchecked) {
        Map<Integer, BoundValue> values = new HashMap<>();
        List<Path> faults = new ArrayList<>(0);
        for (int i = 0; i < arguments.size(); i++) {
            Argument argument = arguments.get(i);
            Input input = argument.input();
            if (argument instanceof PagingArgument paging) {
                values.put(i, paging.faults().isEmpty() ? ResultingValue.of(paging.part()) : BoundValue.REFUSED);
            } else if (input.role() == Input.Role.TEXT || input.role() == Input.Role.FORM) {
                Object value = input.role() == Input.Role.FORM ? argument.object() : given[input.index()];
                values.put(i, argument.isBound() ? ResultingValue.of(value) : BoundValue.REFUSED);
                argument.unboundPaths().forEach(path -> faults.add(new Path(List.of(input.name())).plus(path)));
            }
        }
        return new Binding(values, faults, unchecked);
    }
}
