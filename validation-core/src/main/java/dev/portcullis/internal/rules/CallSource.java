package dev.portcullis.internal.rules;

import java.util.List;
import java.util.function.Function;

/** A rule object that stands for uses of the catalogue's rules, and may be listed beside rule strings. */
public interface CallSource {
    /** The uses. The reader turns whatever may stand for a field's rules, such as a string, into calls. */
    List<Call> calls(Function<Object, List<Call>> reader);
}
