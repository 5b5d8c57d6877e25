package dev.portcullis.internal.beanvalidation;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Extractor;
import jakarta.validation.ValidationException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads one value: a field, a getter's result, an argument, or the object itself.
 *
 * @param reader takes any object
 */
record MemberExtractor(ObjectStep step, MethodHandle reader) implements Extractor {

    static MemberExtractor ofField(Field field) {
        field.trySetAccessible();
        try {
            return of(
                    field.getName(),
                    field.getDeclaringClass(),
                    MethodHandles.lookup().unreflectGetter(field));
        } catch (IllegalAccessException hidden) {
            throw hidden(field.getDeclaringClass(), field.getName());
        }
    }

    static MemberExtractor ofGetter(String name, Method getter) {
        getter.trySetAccessible();
        try {
            return of(name, getter.getDeclaringClass(), MethodHandles.lookup().unreflect(getter));
        } catch (IllegalAccessException hidden) {
            throw hidden(getter.getDeclaringClass(), name);
        }
    }

    static MemberExtractor ofArgument(int index) {
        MethodHandle item = MethodHandles.insertArguments(MethodHandles.arrayElementGetter(Object[].class), 1, index);
        return new MemberExtractor(new ObjectStep.Parameter(index), takingAnyObject(item));
    }

    /** The only item of an array, as a return value is handed to its check. */
    static MemberExtractor ofReturnValue() {
        return new MemberExtractor(ObjectStep.Whole.RETURN_VALUE, ofArgument(0).reader());
    }

    static MemberExtractor ofItself(ObjectStep.Whole step) {
        return new MemberExtractor(step, MethodHandles.identity(Object.class));
    }

    private static MemberExtractor of(String name, Class<?> owner, MethodHandle reader) {
        return new MemberExtractor(new ObjectStep.Property(name, owner), takingAnyObject(reader));
    }

    private static MethodHandle takingAnyObject(MethodHandle reader) {
        return reader.asType(reader.type().changeParameterType(0, Object.class));
    }

    private static SchemaException hidden(Class<?> owner, String name) {
        return new SchemaException(
                owner.getSimpleName() + "." + name,
                "Its module does not let Portcullis read it.",
                "Open the package " + owner.getPackageName() + " to dev.portcullis.");
    }

    @Override
    public void visit(Object container, Visitor visitor) {
        if (!(container instanceof Unfinished unfinished && step instanceof ObjectStep.Property property)) {
            visitor.accept(step, read(container));
        } else {
            visitPart(unfinished, property.name(), visitor);
        }
    }

    /** A setter may take another type than its field or getter has, such as the content of an Optional. */
    private void visitPart(Unfinished owner, String name, Visitor visitor) {
        Class<?> type = reader.type().returnType();
        Object part = owner.parts().get(name);
        boolean made = owner.parts().containsKey(name);
        if (made
                && (part == null
                        || part instanceof Unfinished
                        || Generics.boxed(type).isInstance(part))) {
            visitor.accept(step, part);
        } else if (owner.bean() != null && (made || owner.unsent().contains(name))) {
            visitor.accept(step, read(owner.bean()));
        } else if (owner.unsent().contains(name)) {
            visitor.accept(step, type == Optional.class ? Optional.empty() : Values.zero(type));
        }
    }

    @Nullable
    Object read(Object container) {
        try {
            return (Object) reader.invoke(container);
        } catch (Error fatal) {
            throw fatal;
        } catch (Throwable thrown) {
            throw new ValidationException(
                    "The getter for " + ObjectStep.inJavaNames(List.of(step)) + " in "
                            + container.getClass().getName() + " has failed.",
                    thrown);
        }
    }
}
