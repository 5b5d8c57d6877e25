package dev.portcullis.spring.internal.form;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.type.Sample;
import dev.portcullis.internal.type.TypeComplaints;
import java.beans.PropertyEditor;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeConverter;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.DataBinder;

/**
 * How one parameter or form field is read from text and printed, by the application's own editor or converters. It is asked
 * when a text does not convert, for a message that says what would.
 */
public final class TextFormat {

    private static final TypeDescriptor TEXT = TypeDescriptor.valueOf(String.class);

    /** What Spring prints where an application has chosen no format. */
    private static final SingletonSupplier<ConversionService> UNCONFIGURED =
            SingletonSupplier.of(DefaultFormattingConversionService::new);

    private final TypeDescriptor type;
    private final @Nullable PropertyEditor editor;
    private final TypeConverter converter;
    private final @Nullable ConversionService service;

    TextFormat(
            TypeDescriptor type,
            @Nullable PropertyEditor editor,
            TypeConverter converter,
            @Nullable ConversionService service) {
        this.type = type;
        this.editor = editor;
        this.converter = converter;
        this.service = service;
    }

    /** The format of the value at a path inside a binder's argument. */
    public static TextFormat of(DataBinder binder, TypeDescriptor type, Path path) {
        PropertyEditor editor =
                binder.findCustomEditor(type.getType(), path.segments().isEmpty() ? null : FieldPaths.format(path));
        return new TextFormat(type, editor, binder, binder.getConversionService());
    }

    /** Converts text. It throws what the editor or the binder does. */
    @Nullable
    Object read(String text) {
        if (editor == null) {
            return converter.convertIfNecessary(text, type.getType(), type);
        }
        editor.setAsText(text);
        return editor.getValue();
    }

    private @Nullable String print(Object value) {
        if (editor == null) {
            return service == null ? value.toString() : (String) service.convert(value, type, TEXT);
        }
        editor.setValue(value);
        return editor.getAsText();
    }

    /** What to say of text that does not convert. Its code and params depend on the class alone. */
    public Complaint mismatch() {
        Complaint complaint = TextTypes.mismatch(type.getType());
        if (TextTypes.isList(type)) {
            return new TextFormat(TextTypes.inner(type), null, converter, service).ofEach(complaint, "invalid.items");
        }
        if (type.getType() == Optional.class) {
            return new TextFormat(TextTypes.unwrapped(type), null, converter, service).wording(complaint);
        }
        if (TextTypes.isObject(type) && editor == null && service != null && !service.canConvert(TEXT, type)) {
            return complaint.keyed("invalid.fields");
        }
        if (type.getType().isEnum()) {
            List<String> spellings = spellings();
            return spellings.isEmpty() || spellings.equals(complaint.params().get("values"))
                    ? complaint
                    : complaint.showing("values", spellings);
        }
        Sample sample = Sample.of(type.getObjectType());
        if (sample != null) {
            return sample.reword(complaint, example(sample));
        }
        return type.getType() == URL.class ? complaint.keyed("url") : TypeComplaints.withoutExample(complaint);
    }

    /** Gives this format's words to the complaint about an Optional around it. */
    Complaint wording(Complaint complaint) {
        Complaint content = mismatch();
        Map<String, Object> shown = new HashMap<>(content.params());
        shown.putAll(content.shown());
        Complaint reworded = complaint.keyed(content.key());
        for (Map.Entry<String, Object> value : shown.entrySet()) {
            reworded = reworded.showing(value.getKey(), value.getValue());
        }
        return reworded;
    }

    /** Has a complaint about a list or map ask that each of its items or keys be of this format. */
    Complaint ofEach(Complaint complaint, String key) {
        List<String> spellings = type.getType().isEnum() ? spellings() : List.of();
        if (!spellings.isEmpty()) {
            return complaint.keyed(key + ".values").showing("values", spellings);
        }
        Sample sample = Sample.of(type.getObjectType());
        String example = sample == null ? null : example(sample);
        return example == null ? complaint : complaint.keyed(key).showing("example", example);
    }

    private @Nullable String example(Sample sample) {
        return sample.example(hasOwnFormat(sample.value()), this::print, this::read);
    }

    /** Left to itself, Spring prints a date in the locale's short style, which is a worse example than ISO 8601. */
    private boolean hasOwnFormat(Object sample) {
        try {
            return editor != null
                    || type.hasAnnotation(DateTimeFormat.class)
                    || !Objects.equals(print(sample), UNCONFIGURED.obtain().convert(sample, String.class));
        } catch (RuntimeException unprintable) {
            return false;
        }
    }

    /** For each constant of an enum, a text that is read as it. A converter of the application's may not take its name. */
    private List<String> spellings() {
        List<String> spellings = new ArrayList<>();
        for (Object constant : type.getType().getEnumConstants()) {
            String name = ((Enum<?>) constant).name();
            Stream.<Function<Object, @Nullable String>>of(
                            unused -> name, this::print, Object::toString, unused -> name.toLowerCase(Locale.ROOT))
                    .map(spelling -> ifReadAs(constant, spelling))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(spellings::add);
        }
        return spellings;
    }

    private @Nullable String ifReadAs(Object constant, Function<Object, @Nullable String> spelling) {
        try {
            String text = spelling.apply(constant);
            return text != null && constant.equals(read(text)) ? text : null;
        } catch (RuntimeException refused) {
            return null;
        }
    }
}
