package dev.portcullis.spi;

import dev.portcullis.SchemaException;
import java.math.BigDecimal;
import java.util.List;

/** The arguments that a schema gives to a {@link Rule}. Portcullis implements this interface. */
public interface Arguments {
    /** Returns the arguments as written, without their quotes. */
    List<String> all();

    /** Returns these arguments, or throws a {@link SchemaException} if there are too few or too many. */
    Arguments expect(int least, int most);

    /** Returns an argument, or throws a {@link SchemaException} if it is missing. */
    String text(int index);

    /** Returns an argument as a number, or throws a {@link SchemaException} if it is none. */
    BigDecimal number(int index);

    /** Returns an argument as an int, or throws a {@link SchemaException} if it is none. */
    int integer(int index);

    /** Returns an exception to throw that names the field and the rule as written. */
    SchemaException mistake(String problem, String remedy);
}
