package dev.portcullis.spring.internal.constraints;

import java.lang.reflect.Method;
import java.util.function.BiPredicate;

/** Tells the methods whose constraints Portcullis's advice checks. Each test takes the bean's class and the method. */
public record AdvisedMethods(BiPredicate<Class<?>, Method> arguments, BiPredicate<Class<?>, Method> result) {
    static final AdvisedMethods NONE = new AdvisedMethods((type, method) -> false, (type, method) -> false);
}
