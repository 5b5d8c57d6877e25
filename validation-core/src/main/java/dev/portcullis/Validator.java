package dev.portcullis;

import dev.portcullis.internal.report.Tally;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A compiled schema. It is immutable and thread-safe.
 *
 * <p>It reads scalars, maps, collections, arrays, records, beans, optionals and JSON trees, nested in any way, without
 * copying or changing them. A map or tree can hold a null that is not the same as a missing key; an object's null
 * property is treated as missing. No data makes a validator throw, but a look-up that fails does.
 *
 * <p>Portcullis implements this interface; applications should not.
 */
public interface Validator {
    /** Returns whether the data is valid, stopping at the first failure. */
    boolean isValid(@Nullable Object data);

    /** Checks the data and returns all that is wrong with it, up to the limit on errors. */
    Result validate(@Nullable Object data);

    /**
     * Checks one field of the data alone, with the values inside it. Its rules still see the other fields, but those
     * may be missing or wrong. A value above it that is of the wrong kind, or fails a choice, is reported too.
     *
     * @param path the field's path, such as {@code address.zip} or {@code items.*.sku}
     * @throws SchemaException if the schema has no such field
     */
    Result validateField(@Nullable Object data, String path);

    /**
     * Returns what {@link Result#data} would, without checking the data. A value that cannot be converted stays as it
     * came.
     */
    @Nullable
    Object normalize(@Nullable Object data);

    /** Validates each record of a stream in turn, and counts the violations in constant memory. */
    default StreamReport report(Stream<?> records) {
        return report(records, result -> {});
    }

    /** Reports as {@link #report(Stream)} does, and hands over each record's result, for one to import the valid. */
    default StreamReport report(Stream<?> records, Consumer<? super Result> each) {
        return Tally.of(this, records, each);
    }
}
