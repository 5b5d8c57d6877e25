package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.JavaLayouts;
import dev.portcullis.internal.type.TypedPosition;

/** Describes types for a search for doubts, each of them once. Such a search must never stop an application. */
final class SearchedTypes {
    private final JavaLayouts layouts = JavaTypes.layouts();

    /** A type that names a missing class, or whose generics grow without end, is taken to have nothing inside. */
    TypedPosition position(DeclaredType type) {
        try {
            return layouts.position(type);
        } catch (RuntimeException | LinkageError | StackOverflowError indescribable) {
            return TypedPosition.ANYTHING;
        }
    }
}
