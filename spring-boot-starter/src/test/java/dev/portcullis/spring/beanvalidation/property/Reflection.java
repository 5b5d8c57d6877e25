package dev.portcullis.spring.beanvalidation.property;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ReflectionUtils;

/** Makes and fills objects of the generated classes. */
final class Reflection {
    private Reflection() {}

    static Object instantiate(Class<?> type, @Nullable Object... arguments) {
        return BeanUtils.instantiateClass(type.getDeclaredConstructors()[0], arguments);
    }

    static void set(Object bean, String name, @Nullable Object value) {
        ReflectionUtils.setField(field(bean, name), bean, value);
    }

    static @Nullable Object get(Object bean, String name) {
        return ReflectionUtils.getField(field(bean, name), bean);
    }

    private static Field field(Object bean, String name) {
        Field field = ReflectionUtils.findField(bean.getClass(), name);
        field.setAccessible(true);
        return field;
    }
}
