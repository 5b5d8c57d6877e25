package dev.portcullis.internal.jackson;

import dev.portcullis.internal.jackson.MapperLayouts.ReadPoint;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.JavaLayouts;
import dev.portcullis.internal.type.JavaProperty;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.TypeAnnotations;
import dev.portcullis.internal.type.TypedPosition;
import java.lang.reflect.Executable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.introspect.AnnotatedWithParams;

/** Describes the classes that a mapper builds from the one value that they wrap. */
record WrapperLayouts(MapperLayouts layouts, JavaLayouts java, DeserializationContext context) {
    /** The value that a creator takes in place of properties, with the wrapper's rules; null if there are properties. */
    @Nullable
    TypedPosition delegate(ReadPoint point, BeanDeserializerBase bean) {
        ValueInstantiator maker = bean.getValueInstantiator();
        AnnotatedWithParams creator =
                maker.canCreateUsingDelegate() ? maker.getDelegateCreator() : maker.getArrayDelegateCreator();
        JavaType type = maker.canCreateUsingDelegate()
                ? maker.getDelegateType(context.getConfig())
                : maker.getArrayDelegateType(context.getConfig());
        if (!maker.canCreateUsingDelegate()
                && (maker.canCreateFromObjectWith()
                        || (maker.canCreateUsingDefault() && bean.getPropertyCount() > 0))) {
            return null;
        }
        DeclaredType owner = point.declared().bare().narrow(bean.handledType());
        List<JavaProperty> fields = JavaProperty.of(owner).values().stream()
                .filter(JavaProperty::stored)
                .toList();
        if (type == null) {
            List<Class<?>> scalars = scalarsTaken(maker);
            if (scalars.size() != 1) {
                return null;
            }
            type = context.constructType(scalars.get(0));
        }
        DeclaredType value = JavaTypes.declared(type);
        if (creator != null
                && creator.getParameterCount() == 1
                && creator.getMember() instanceof Executable executable) {
            value = value.merge(owner.parameter(executable.getParameters()[0]));
        }
        ScalarLayout scalar = ScalarLayout.of(value.raw());
        boolean wraps = fields.size() == 1
                && (fields.get(0).type().raw().isAssignableFrom(value.raw())
                        || (scalar != null
                                && scalar.equals(
                                        ScalarLayout.of(fields.get(0).type().raw()))));
        if (wraps) {
            value = value.merge(fields.get(0).type());
        } else if (java.position(owner).below(TypedPosition::hasRules)) {
            return null;
        }
        TypedPosition position = layouts.position(layouts.point(value, type, null));
        DeclaredType marked = position.type()
                .bare()
                .with(new TypeAnnotations(false, position.type().annotations().rules()))
                .with(TypeAnnotations.ofClass(owner.raw()));
        return new TypedPosition(marked, position.layout(), false, true);
    }

    private static List<Class<?>> scalarsTaken(ValueInstantiator maker) {
        Map<Class<?>, Boolean> taken = Map.of(
                String.class, maker.canCreateFromString(),
                int.class, maker.canCreateFromInt(),
                long.class, maker.canCreateFromLong(),
                BigInteger.class, maker.canCreateFromBigInteger(),
                double.class, maker.canCreateFromDouble(),
                BigDecimal.class, maker.canCreateFromBigDecimal(),
                boolean.class, maker.canCreateFromBoolean());
        return taken.keySet().stream().filter(taken::get).toList();
    }
}
