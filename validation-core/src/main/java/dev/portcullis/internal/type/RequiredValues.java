package dev.portcullis.internal.type;

/** Where a body must have a value, beyond those that the mapper cannot do without. */
public interface RequiredValues {
    boolean refusesNull(TypedPosition position);

    boolean refusesAbsence(ObjectLayout.Property property);
}
