package dev.portcullis.spring.internal.paging;

import dev.portcullis.internal.data.Sorts;
import dev.portcullis.internal.type.DeclaredType;
import java.util.List;
import java.util.Locale;

/** The request parameters that a Pageable is made of. A Sort has only the last. */
public enum PagingPart {
    PAGE,
    SIZE,
    SORT;

    /** The parts of a parameter's type, which are none unless it is a Pageable or a Sort. */
    public static List<PagingPart> of(Class<?> type) {
        return switch (type.getName()) {
            case Sorts.PAGEABLE -> List.of(values());
            case Sorts.SORT -> List.of(SORT);
            default -> List.of();
        };
    }

    /** Spring Data's default name, which a rule may use whatever the application has configured. */
    public String usualName() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The type of what rules see. */
    public DeclaredType type() {
        return DeclaredType.of(this == SORT ? Sorts.Sort.class : Integer.class).orAbsent();
    }
}
