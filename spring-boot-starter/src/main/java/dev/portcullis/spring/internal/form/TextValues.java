package dev.portcullis.spring.internal.form;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Interpreted;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Uploads;
import dev.portcullis.spi.Upload;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.ConversionNotSupportedException;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.StringUtils;
import org.springframework.validation.DataBinder;

/**
 * Converts one argument's text with the application's own converters and editors, so that rules judge the value that
 * will be bound. Text that doesn't convert stays text and is remembered.
 */
public final class TextValues {

    /** Room for a sign, a point, grouping and an exponent beside a number's digits. */
    private static final int NUMBER_PUNCTUATION = 16;

    // The bytes that one value takes beside its text, in all the lists, paths and faults that are made for it.
    private static final int VALUE_BYTES = 40;
    private static final int UNCONVERTED_BYTES = 320;
    private static final int OBJECT_BYTES = 480;

    /** For text that is converted after its transforms. The room for its value was taken when it was read. */
    private static final MemoryEstimate COUNTED_BEFORE = MemoryEstimate.NONE;

    final MemoryEstimate memory;
    private final DataBinder binder;
    private final Limits limits;
    private final SentText cleaning;
    private final List<Unconverted> unconverted = new ArrayList<>();
    private final List<ObjectText> objects = new ArrayList<>(0);
    private final List<Fault> faults = new ArrayList<>();
    private final Map<Object, String> beforeEditing = new IdentityHashMap<>(2);

    /** Something wrong with a value that rules can't see. The path is relative to the argument. */
    public record Fault(
            Path path, Complaint complaint, @Nullable Object sent) {}

    /** {@code tried} is false for text that was put off, and so may convert as it is. */
    private record Unconverted(
            Path path,
            String text,
            TypeDescriptor type,
            Consumer<@Nullable Object> place,
            boolean tried,
            Failures ofList) {}

    /** How many of one list's items have failed. Each failure costs an exception, and a response lists only so many. */
    private static final class Failures {
        int asSent;
        int normalized;

        /** What is said of each, since finding it takes conversions of its own. */
        @Nullable
        Complaint mismatch;
    }

    /** Text that was sent for a record or bean. It is converted only once it has been normalized. */
    public final class ObjectText {
        private final Path path;
        private final TypeDescriptor type;
        private final String sent;

        private ObjectText(Path path, TypeDescriptor type, String sent) {
            this.path = path;
            this.type = type;
            this.sent = sent;
        }

        public Path path() {
            return path;
        }

        public TypeDescriptor type() {
            return type;
        }

        /** Hands the object to its place, or records a fault. */
        public void convert(String normalized, Consumer<@Nullable Object> place) {
            if (!tryConvert(normalized, type, path, place, COUNTED_BEFORE)) {
                refuse();
            }
        }

        public boolean isItem() {
            List<Object> segments = path.segments();
            return !segments.isEmpty() && segments.get(segments.size() - 1) instanceof Integer;
        }

        public void refuse() {
            TextValues.this.refuse(path, TextFormat.of(binder, type, path).mismatch(), sent);
        }
    }

    public TextValues(DataBinder binder, Limits limits, MemoryEstimate memory) {
        this(binder, limits, memory, SentText.UNCLEANED);
    }

    public TextValues(DataBinder binder, Limits limits, MemoryEstimate memory, SentText cleaning) {
        this.cleaning = cleaning;
        this.memory = memory;
        this.binder = binder;
        this.limits = limits;
    }

    /** Converts what was sent for one name (text, files, or several of either) and hands the result to its place. */
    public void read(Object sent, TypeDescriptor declared, Path path, Consumer<@Nullable Object> place) {
        TypeDescriptor type = TextTypes.unwrapped(declared);
        List<?> values = sent instanceof Object[] array
                ? Arrays.asList(array)
                : sent instanceof Collection<?> several ? new ArrayList<>(several) : List.of(sent);
        if (values.isEmpty() || (values.size() == 1 && isEmpty(cleaning.cleaned(values.get(0), type, path)))) {
            place.accept(null);
        } else if (TextTypes.isList(type) || (type.getType() == Object.class && values.size() > 1)) {
            place.accept(list(values, TextTypes.isList(type) ? TextTypes.inner(type) : type, path));
        } else if (values.size() > 1 && type.getType() == String.class && values.get(0) instanceof String) {
            List<?> parts = values.stream()
                    .map(part -> cleaning.cleaned(part, type, path))
                    .toList();
            single(StringUtils.collectionToCommaDelimitedString(parts), type, path, place, new Failures());
        } else {
            single(values.get(0), type, path, place, new Failures());
        }
    }

    /** A browser sends a file input that was left alone as a part without a name or content. */
    private static boolean isEmpty(@Nullable Object value) {
        if (Kind.of(value) == Kind.FILE && value != null) {
            Upload upload = Uploads.of(value);
            return upload.name().isEmpty() && upload.size() == 0;
        }
        return value == null || "".equals(value);
    }

    private List<@Nullable Object> list(List<?> values, TypeDescriptor itemType, Path path) {
        List<@Nullable Object> items = new ArrayList<>();
        Failures failures = new Failures();
        Consumer<@Nullable Object> addItem = sent -> {
            int index = items.size();
            items.add(sent);
            single(sent, itemType, Trees.below(path, index), value -> items.set(index, value), failures);
        };
        if (values.size() == 1 && values.get(0) instanceof String text) {
            // One by one, since a million texts take more room than the numbers that they stand for.
            int from = 0;
            for (int comma = text.indexOf(','); comma >= 0; comma = text.indexOf(',', from)) {
                addItem.accept(text.substring(from, comma).trim());
                from = comma + 1;
            }
            addItem.accept(text.substring(from).trim());
        } else {
            values.forEach(addItem);
        }
        return items;
    }

    private void single(
            @Nullable Object raw, TypeDescriptor type, Path path, Consumer<@Nullable Object> place, Failures ofList) {
        Object sent = cleaning.cleaned(raw, type, path);
        memory.addObjects(VALUE_BYTES);
        boolean takesFile = Kind.ofClass(type.getObjectType()) == Kind.FILE;
        if (isEmpty(sent)) {
            place.accept(null);
        } else if (!(sent instanceof String text)) {
            if (Kind.of(sent) == Kind.FILE && !takesFile && type.getType() != Object.class) {
                // The binder would turn the file's content into the value, which no rule has seen.
                Complaint complaint =
                        type.getType() == String.class ? Complaint.of("string") : TextTypes.mismatch(type.getType());
                refuse(path, complaint.keyed("invalid.upload"), null);
            }
            place.accept(sent);
        } else if (!TextTypes.isJudgedByValue(type)
                && !TextTypes.isMeasured(type)
                && (!takesFile || !type.getType().isInterface())) {
            memory.addObjects(MemoryEstimate.sizeOf(text));
            if (TextTypes.isObject(type)) {
                memory.addObjects(OBJECT_BYTES);
                objects.add(new ObjectText(path, type, text));
            }
            place.accept(text);
        } else {
            // After many failures, the rest wait until it is known whether transforms mend those.
            boolean tries = ofList.asSent <= limits.errors();
            if (!tries || !tryConvert(text, type, path, place, memory)) {
                memory.addObjects(UNCONVERTED_BYTES + MemoryEstimate.sizeOf(text));
                ofList.asSent++;
                unconverted.add(new Unconverted(path, text, type, place, tries, ofList));
                place.accept(text);
            }
        }
    }

    private boolean tryConvert(
            String text, TypeDescriptor type, Path path, Consumer<@Nullable Object> place, MemoryEstimate estimate) {
        boolean measured = TextTypes.isMeasured(type);
        if ((Kind.ofClass(type.getObjectType()) == Kind.FILE && !measured) || isTooLong(text, type)) {
            return false;
        }
        try {
            Object value = TextFormat.of(binder, type, path).read(text);
            if (value instanceof String edited && !edited.equals(text)) {
                estimate.addObjects(MemoryEstimate.sizeOf(text));
                beforeEditing.put(edited, text);
            }
            // A text may get a transformed copy.
            estimate.addObjects(MemoryEstimate.sizeOf(value) * (value instanceof String ? 2 : 1));
            place.accept(measured && value != null ? new Interpreted(text, text, value) : value);
            return true;
        } catch (ConversionNotSupportedException e) {
            throw e;
        } catch (TypeMismatchException | IllegalArgumentException e) {
            return false;
        }
    }

    /** Parsing a huge number takes quadratic time. */
    private boolean isTooLong(String text, TypeDescriptor type) {
        return text.length() > limits.digits() + NUMBER_PUNCTUATION
                && Kind.ofClass(type.getObjectType()) == Kind.NUMBER;
    }

    /**
     * Gives text that didn't convert a second chance once transforms have run, as an enum's name gets from
     * {@code upper}. What still doesn't convert becomes a fault.
     *
     * @return whether a value was replaced, so that the arguments must be normalized again
     */
    public boolean settle(@Nullable Object normalized) {
        boolean replaced = false;
        for (Unconverted value : unconverted) {
            Object now = Trees.at(normalized, value.path());
            if (now == null) {
                continue;
            }
            if (now instanceof String text
                    && (!value.tried() || !text.equals(value.text()))
                    && (value.tried() || value.ofList().normalized <= limits.errors())
                    && tryConvert(text, value.type(), value.path(), value.place(), COUNTED_BEFORE)) {
                replaced = true;
            } else if (value.type().getObjectType().isInstance(now)) {
                value.place().accept(now);
                replaced = true;
            } else {
                value.ofList().normalized++;
                replaced |= reject(value);
            }
        }
        unconverted.clear();
        return replaced;
    }

    /** Records the fault, and keeps rules from judging as text what should have been a number, flag or date. */
    private boolean reject(Unconverted value) {
        Failures ofList = value.ofList();
        if (ofList.mismatch == null) {
            ofList.mismatch = TextFormat.of(binder, value.type(), value.path()).mismatch();
        }
        Complaint complaint = ofList.mismatch;
        Object subject = null;
        if (isTooLong(value.text(), value.type())) {
            complaint = Complaint.past(LimitReached.digits(limits.digits()), complaint.code());
        } else if (TextTypes.isWholeNumber(value.type()) && value.text().matches("[-+]?\\d++")) {
            BigInteger number = new BigInteger(value.text());
            complaint = TextTypes.outOfRange(value.type(), number.signum());
            subject = number;
        }
        refuse(value.path(), complaint, value.text());
        Kind kind = Kind.ofClass(value.type().getObjectType());
        if (kind == Kind.TEXT) {
            return false;
        }
        value.place().accept(subject == null ? new Rejected(complaint, value.text()) : subject);
        return true;
    }

    public void refuse(Path path, Complaint complaint, @Nullable Object sent) {
        faults.add(new Fault(path, complaint, sent));
    }

    public List<ObjectText> objects() {
        return objects;
    }

    public List<Fault> faults() {
        return faults;
    }

    /** A value, or a list of them, with the text again in place of each that was only converted to be measured. */
    public static @Nullable Object asText(@Nullable Object value) {
        if (value instanceof List<?> items && items.stream().anyMatch(Interpreted.class::isInstance)) {
            return items.stream().map(TextValues::asText).toList();
        }
        return value instanceof Interpreted read ? read.text() : value;
    }

    /** The text to give a binder that will run the same editor again. */
    @Nullable
    Object unedited(@Nullable Object value) {
        String text = beforeEditing.get(value);
        return text == null ? asText(value) : text;
    }
}
