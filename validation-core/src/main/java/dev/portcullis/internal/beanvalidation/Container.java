package dev.portcullis.internal.beanvalidation;

import dev.portcullis.internal.tree.Extractor;
import java.lang.reflect.Type;

/**
 * One way to take the values out of a kind of container.
 *
 * @param type the class of container that it takes
 * @param parameter the index of the type parameter whose values it takes, or -1 if the container is not generic
 * @param content the class of the values, for a container that is not generic
 * @param unwrapsByDefault whether a constraint on the container is meant for its content
 */
record Container(Class<?> type, int parameter, Class<?> content, boolean unwrapsByDefault, Extractor extractor) {

    /** The class of the values in a container of a declared type. */
    Class<?> contentOf(Type declared) {
        if (parameter >= 0) {
            return Generics.erasure(Generics.argument(declared, type, parameter));
        }
        Class<?> component = Generics.erasure(declared).getComponentType();
        return component == null ? content : component;
    }
}
