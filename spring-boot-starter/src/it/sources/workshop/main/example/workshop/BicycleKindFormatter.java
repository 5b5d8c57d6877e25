package example.workshop;

import java.text.ParseException;
import java.util.Locale;
import org.springframework.format.Formatter;
import org.springframework.stereotype.Component;

@Component
public class BicycleKindFormatter implements Formatter<BicycleKind> {
    private final BicycleKinds kinds;

    BicycleKindFormatter(BicycleKinds kinds) {
        this.kinds = kinds;
    }

    @Override
    public BicycleKind parse(String text, Locale locale) throws ParseException {
        return kinds.findByName(text).orElseThrow(() -> new ParseException("Unknown kind of bicycle", 0));
    }

    @Override
    public String print(BicycleKind kind, Locale locale) {
        return kind.getName();
    }
}
