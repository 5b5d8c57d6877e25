package dev.portcullis.internal.beanvalidation;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.ObjectStep.Access;
import dev.portcullis.internal.data.ObjectStep.Element;
import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.tree.Extractor;
import dev.portcullis.internal.type.JavaProperty;
import jakarta.validation.valueextraction.ExtractedValue;
import jakarta.validation.valueextraction.UnwrapByDefault;
import jakarta.validation.valueextraction.ValueExtractor;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a ValueExtractor that the application or a library has registered, such as the one for JsonNullable. */
record ApplicationExtractor(ValueExtractor<Object> extractor, boolean wraps) implements Extractor {

    /** Reads what an extractor takes from its {@code @ExtractedValue}. */
    @SuppressWarnings("unchecked") // It is given only containers of the type that it declares.
    static Container describe(ValueExtractor<?> extractor) {
        AnnotatedType container = containerOf(extractor.getClass());
        Class<?> type = Generics.erasure(container.getType());
        boolean unwraps = extractor.getClass().isAnnotationPresent(UnwrapByDefault.class);
        boolean wraps = !Iterable.class.isAssignableFrom(type) && !Map.class.isAssignableFrom(type);
        Extractor adapted = new ApplicationExtractor((ValueExtractor<Object>) extractor, wraps);
        AnnotatedType[] arguments = container instanceof AnnotatedParameterizedType generic
                ? generic.getAnnotatedActualTypeArguments()
                : new AnnotatedType[0];
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i].isAnnotationPresent(ExtractedValue.class)) {
                return new Container(type, i, Object.class, unwraps, adapted);
            }
        }
        ExtractedValue whole = container.getAnnotation(ExtractedValue.class);
        if (whole == null) {
            throw undefined(extractor.getClass());
        }
        return new Container(type, -1, whole.type(), unwraps, adapted);
    }

    private static AnnotatedType containerOf(Class<?> extractor) {
        return JavaProperty.lineage(extractor).stream()
                .flatMap(type -> Stream.of(type.getAnnotatedInterfaces()))
                .filter(each -> each instanceof AnnotatedParameterizedType
                        && Generics.erasure(each.getType()) == ValueExtractor.class)
                .map(each -> ((AnnotatedParameterizedType) each).getAnnotatedActualTypeArguments()[0])
                .findFirst()
                .orElseThrow(() -> undefined(extractor));
    }

    private static SchemaException undefined(Class<?> extractor) {
        return new SchemaException(
                extractor.getName(), "The ValueExtractor does not say what it extracts.", "Add @ExtractedValue.");
    }

    @Override
    public void visit(Object container, Visitor visitor) {
        if (!(container instanceof Unfinished)) {
            extractor.extractValues(container, new Receiver(visitor));
        } else if (wraps) {
            StandardExtractor.OPTIONAL.visit(container, visitor);
        }
    }

    private static final class Receiver implements ValueExtractor.ValueReceiver {
        private final Visitor visitor;
        private int turn;
        private boolean wanted = true;

        Receiver(Visitor visitor) {
            this.visitor = visitor;
        }

        @Override
        public void value(@Nullable String label, @Nullable Object value) {
            give(new Element(Access.ONLY, label, turn++, null, value));
        }

        @Override
        public void iterableValue(@Nullable String label, @Nullable Object value) {
            give(new Element(Access.TURN, label, turn++, null, value));
        }

        @Override
        public void indexedValue(@Nullable String label, int index, @Nullable Object value) {
            give(new Element(Access.INDEX, label, index, null, value));
        }

        @Override
        public void keyedValue(@Nullable String label, @Nullable Object key, @Nullable Object value) {
            give(new Element(Access.KEY, label, turn++, key, value));
        }

        private void give(Element element) {
            wanted = wanted && visitor.accept(element, element.value());
        }
    }
}
