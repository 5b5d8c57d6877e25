package dev.portcullis.spring.internal.sql;

import java.time.Clock;
import java.util.List;

/** What a column holds, and so what a value must become to be compared with it. */
@FunctionalInterface
interface ColumnType {
    /** The parameters that a row with this value may hold. There are none if no column of this type can hold it. */
    List<Object> parameters(Object value, Clock clock);
}
