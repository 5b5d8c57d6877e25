package dev.portcullis.unloading.app;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A validator of whichever copy of the library its loader sees. Each test reaches the fast path and the mapper. */
public class LongLivedValidator implements Predicate<Object> {
    private final Validator validator = Portcullis.builder().build().compile(Schema.rules("name=required|min:2"));

    @Override
    public boolean test(Object data) {
        return IntStream.range(0, 2100).allMatch(round -> validator.isValid(data))
                && data.getClass().isInstance(validator.validate(data).as(data.getClass()));
    }
}
