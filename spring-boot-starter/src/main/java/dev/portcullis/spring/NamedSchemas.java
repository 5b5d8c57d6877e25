package dev.portcullis.spring;

import dev.portcullis.Schema;
import java.util.Set;

/**
 * The schemas under {@code portcullis.schemas} and the {@link Schema} beans, for code that validates by itself.
 * Portcullis implements this interface and offers it as a bean.
 *
 * <pre>{@code
 * Validator orders = portcullis.compile(schemas.get("order"));
 * }</pre>
 */
public interface NamedSchemas {

    /** Returns every name that {@link Validate#schema()} may use. */
    Set<String> names();

    /**
     * Returns a schema.
     *
     * @throws dev.portcullis.SchemaException if there is none of this name
     */
    Schema get(String name);
}
