package dev.portcullis.spring.beanvalidation.property;

import org.jspecify.annotations.Nullable;

/**
 * The type of a member or of a container's elements, and how to make a value of it.
 *
 * @param annotations those on the type as a whole, each followed by a space
 * @param type the source of the type, with the annotations on its type arguments
 * @param bare the same without any annotation
 */
record TypeUse(String annotations, String type, String bare, Family family, Maker maker) {
    interface Maker {
        @Nullable
        Object make(ObjectGraph graph);
    }

    /** As a field, a parameter or a return type. */
    String declaration() {
        return annotations + type;
    }

    /** As a type argument, where an annotation before an array type would belong to its items. */
    String argument() {
        return type.endsWith("[]") ? type.substring(0, type.length() - 2) + " " + annotations + "[]" : declaration();
    }

    TypeUse annotated(String more) {
        return new TypeUse(annotations + more, type, bare, family, maker);
    }

    TypeUse nullable() {
        return new TypeUse(annotations, type, bare, family, graph -> graph.wantsNull() ? null : maker.make(graph));
    }
}
