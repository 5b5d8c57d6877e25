package dev.portcullis.internal.arguments;

import dev.portcullis.internal.data.BoundValue;
import dev.portcullis.internal.data.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a web framework has made of a request's parameters, for the application's own checks.
 *
 * @param values what the method gets for the parameters that were sent as text, by their indexes
 * @param faults the places that are wrong though no rule can see it, each starting with its parameter's name
 * @param unchecked the arguments that take no part in validation, by name
 */
public record Binding(Map<Integer, BoundValue> values, List<Path> faults, Map<String, ?> unchecked) {

    /** For a call with Java values. */
    public static final Binding NONE = new Binding(Map.of(), List.of(), Map.of());

    public Binding plusFaults(List<Path> more) {
        return new Binding(values, Stream.concat(faults.stream(), more.stream()).toList(), unchecked);
    }
}
