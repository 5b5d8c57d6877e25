package dev.portcullis.spring.mvc.slice;

import dev.portcullis.spi.Check;
import dev.portcullis.spi.Context;
import org.springframework.stereotype.Component;

@Component
class NotRoot implements Check {

    @Override
    public boolean test(Object value, Context context) {
        return !value.equals("root");
    }
}
