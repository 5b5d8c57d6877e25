package dev.portcullis.unloading.app;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import java.util.function.Predicate;

/** A validator of whichever copy of the library its loader sees. */
public class LongLivedValidator implements Predicate<Object> {
    private final Validator validator = Portcullis.builder().build().compile(Schema.rules("name=required|min:2"));

    @Override
    public boolean test(Object data) {
        return validator.validate(data).as(data.getClass()).getClass() == data.getClass() && validator.isValid(data);
    }
}
