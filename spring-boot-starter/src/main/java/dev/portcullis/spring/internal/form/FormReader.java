package dev.portcullis.spring.internal.form;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.web.bind.WebDataBinder;

/**
 * Reads a request's parameters, such as {@code items[0].sku}, into maps and lists by the properties of a form object.
 *
 * <p>The binder's other spellings ({@code _field}, {@code !field}, {@code field[]}, {@code map['key']},
 * {@code list[007]}) land at the same place as the plain one. A name that is no property stays in the tree, for rules
 * such as {@code accepted}, and is never bound.
 */
public final class FormReader {

    /** The bytes of a place in the tree, with its path and the object that the binder makes for it. */
    private static final int NODE_BYTES = 320;

    /** Those of an item that no name fills, for which the binder makes an empty object. */
    private static final int GAP_BYTES = 64;

    private static final Complaint INVALID = Complaint.of("invalid");

    private final TypeDescriptor formType;
    private final WebDataBinder binder;
    private final TextValues texts;
    private final Predicate<Path> hasRulesInside;
    private final int depth;
    private final Map<String, @Nullable Object> tree = new LinkedHashMap<>();
    private final Set<Path> assigned = new HashSet<>();
    private final Map<TypeDescriptor, Complaint> ofKeys = new HashMap<>(0);

    /** How a parameter speaks of its field. The last two count only if the field isn't sent. */
    private enum Role {
        VALUE,
        DEFAULT,
        MARKER
    }

    public FormReader(
            TypeDescriptor formType,
            WebDataBinder binder,
            TextValues texts,
            Predicate<Path> hasRulesInside,
            int depth) {
        this.formType = TextTypes.unwrapped(formType);
        this.binder = binder;
        this.texts = texts;
        this.hasRulesInside = hasRulesInside;
        this.depth = depth;
    }

    /** Whether the form object has a property that is sent by this name. */
    public boolean declares(String name) {
        return FormShape.of(formType).sentAs(name) != null;
    }

    /** The names that {@code @BindParam} gives, which may be those of headers. */
    public List<String> renamedProperties() {
        List<String> names = new ArrayList<>();
        for (FormShape.Member member : FormShape.of(formType).members()) {
            if (!member.sentAs().equals(member.name())) {
                names.add(member.sentAs());
            }
        }
        return names;
    }

    public Map<String, @Nullable Object> read(Map<String, ?> parameters) {
        for (Role role : Role.values()) {
            parameters.forEach((name, sent) -> {
                if (roleOf(name) == role) {
                    String field = name.substring(prefix(role).length());
                    add(field.endsWith("[]") ? field.substring(0, field.length() - 2) : field, sent, role);
                }
            });
        }
        fillGaps(tree);
        return tree;
    }

    /** The binder fills a gap in a list of objects with an empty one, so the rules must see that too. */
    @SuppressWarnings("unchecked") // This class made each list of the tree, with this type.
    private static void fillGaps(@Nullable Object value) {
        if (value instanceof Map<?, ?> fields) {
            fields.values().forEach(FormReader::fillGaps);
        } else if (value instanceof List<?> items) {
            items.forEach(FormReader::fillGaps);
            if (items.stream().anyMatch(Map.class::isInstance)) {
                ((List<@Nullable Object>) items).replaceAll(item -> item == null ? Map.of() : item);
            }
        }
    }

    private Role roleOf(String name) {
        for (Role role : List.of(Role.DEFAULT, Role.MARKER)) {
            if (!prefix(role).isEmpty() && name.startsWith(prefix(role)) && !declares(name)) {
                return role;
            }
        }
        return Role.VALUE;
    }

    private String prefix(Role role) {
        String prefix = switch (role) {
            case VALUE -> "";
            case DEFAULT -> binder.getFieldDefaultPrefix();
            case MARKER -> binder.getFieldMarkerPrefix();
        };
        return prefix == null ? "" : prefix;
    }

    private void add(String name, Object sent, Role role) {
        List<Object> segments = new ArrayList<>();
        TypeDescriptor type = resolve(name, segments);
        Path path = new Path(segments);
        if (segments.size() > depth) {
            texts.refuse(
                    new Path(segments.subList(0, 1)), Complaint.past(LimitReached.nesting(depth), "invalid"), null);
        } else if (!segments.isEmpty() && (type != null || role == Role.VALUE)) {
            Consumer<@Nullable Object> place = vacancy(path, role);
            if (place != null) {
                fill(place, path, type == null ? TypeDescriptor.valueOf(Object.class) : type, sent, role);
            }
        }
    }

    private void fill(Consumer<@Nullable Object> place, Path path, TypeDescriptor type, Object sent, Role role) {
        if (role == Role.MARKER) {
            place.accept(TextTypes.isList(type) ? new ArrayList<>() : binder.getEmptyValue(type.getType()));
            return;
        }
        texts.read(sent, type, path, place);
        boolean list = TextTypes.isList(type);
        TypeDescriptor item = list ? TextTypes.inner(type) : type;
        boolean structured = item.isMap() || TextTypes.isList(item);
        if (structured && Trees.at(tree, path) != null && hasRulesInside.test(list ? Trees.below(path, 0) : path)) {
            // A converter would make a map or list whose contents no rule has seen.
            texts.refuse(path, INVALID.as("fields"), sent);
        }
    }

    /**
     * Follows a name through the form's type, collecting its segments. Returns the type that it arrives at, or null if
     * it leaves the type; the rest of the name is then the last segment. No segments are left for a name to ignore.
     */
    private @Nullable TypeDescriptor resolve(String name, List<Object> segments) {
        TypeDescriptor type = formType;
        int at = 0;
        do {
            boolean indexed = name.startsWith("[", at);
            int start = indexed || at > 0 ? at + 1 : 0;
            int end = indexed ? name.indexOf(']', start) : endOfProperty(name, start, at == 0);
            Object segment = null;
            if (indexed && end > start && (type.isMap() || TextTypes.isList(type))) {
                segment = type.isMap() ? key(name.substring(start, end), type) : index(name.substring(start, end));
                if (segment == null) {
                    texts.refuse(new Path(List.copyOf(segments)), ofSubscript(type, name.substring(start, end)), null);
                    segments.clear();
                    return null;
                }
                type = TextTypes.inner(type);
            } else if (!indexed && (at == 0 || name.charAt(at) == '.') && TextTypes.isObject(type)) {
                FormShape shape = FormShape.of(type);
                FormShape.Member member = shape.sentAs(name.substring(start, end));
                if (member == null) {
                    segments.add(name.substring(start));
                    if (shape.named(name.substring(start)) != null) {
                        segments.clear();
                    }
                    return null;
                }
                segment = member.name();
                type = TextTypes.unwrapped(member.type());
            }
            if (segment == null) {
                segments.clear();
                segments.add(name);
                return null;
            }
            segments.add(segment);
            at = indexed ? end + 1 : end;
        } while (at < name.length() && segments.size() <= depth);
        return type;
    }

    private int endOfProperty(String name, int start, boolean top) {
        if (top && declares(name)) {
            return name.length();
        }
        int end = start;
        while (end < name.length() && name.charAt(end) != '.' && name.charAt(end) != '[') {
            end++;
        }
        return end;
    }

    private @Nullable Integer index(String text) {
        if (text.length() > 9 || !text.chars().allMatch(c -> c >= '0' && c <= '9')) {
            return null;
        }
        int index = Integer.parseInt(text);
        return index < binder.getAutoGrowCollectionLimit() ? index : null;
    }

    /** What to say of a list or map whose index or key can't be read. */
    private Complaint ofSubscript(TypeDescriptor container, String subscript) {
        if (!container.isMap()) {
            return INVALID.as("index").showing("max", binder.getAutoGrowCollectionLimit() - 1);
        }
        TypeDescriptor keyType = container.getMapKeyTypeDescriptor();
        return keyType == null || unquoted(subscript) == null
                ? INVALID.as("keys.characters")
                : ofKeys.computeIfAbsent(
                        keyType, type -> TextFormat.of(binder, type, Path.ROOT).ofEach(INVALID, "invalid.keys"));
    }

    /** A key without the quotes around it, or null if it has a bracket or quote of its own. */
    private static @Nullable String unquoted(String text) {
        char first = text.charAt(0);
        boolean quoted = text.length() > 2 && (first == '\'' || first == '"') && text.endsWith(String.valueOf(first));
        String key = quoted ? text.substring(1, text.length() - 1) : text;
        return key.chars().anyMatch(c -> c == '[' || c == '\'' || c == '"') ? null : key;
    }

    /** The one spelling of a map's key, or null for a key that the binder would read differently or not at all. */
    private @Nullable String key(String text, TypeDescriptor map) {
        String key = unquoted(text);
        if (key == null) {
            return null;
        }
        TypeDescriptor keyType = map.getMapKeyTypeDescriptor();
        if (keyType == null || !TextTypes.isJudgedByValue(keyType) || keyType.getType() == String.class) {
            return key;
        }
        try {
            Object value = key.length() > 100 ? null : binder.convertIfNecessary(key, keyType.getType(), keyType);
            return value instanceof Enum<?> constant ? constant.name() : value == null ? null : value.toString();
        } catch (TypeMismatchException e) {
            return null;
        }
    }

    /** Makes room for a value, or returns null if its place is taken. Two values for one place are a fault. */
    private @Nullable Consumer<@Nullable Object> vacancy(Path path, Role role) {
        List<Object> segments = path.segments();
        Object parent = tree;
        for (int i = 0; ; i++) {
            Object segment = segments.get(i);
            Path here = new Path(segments.subList(0, i + 1));
            boolean last = i == segments.size() - 1;
            Object child = Trees.at(parent, new Path(List.of(segment)));
            if (assigned.contains(here) || (last && child != null)) {
                if (role == Role.VALUE) {
                    texts.refuse(here, INVALID.keyed("distinct.key"), null);
                }
                return null;
            }
            texts.memory.addObjects(child == null ? NODE_BYTES : 0);
            Consumer<@Nullable Object> place = place(parent, segment);
            if (last) {
                assigned.add(here);
                return place;
            }
            if (child == null) {
                child = segments.get(i + 1) instanceof Integer ? new ArrayList<>() : new LinkedHashMap<>();
                place.accept(child);
            }
            parent = child;
        }
    }

    @SuppressWarnings("unchecked") // This class made each container of the tree, with these types.
    private Consumer<@Nullable Object> place(Object parent, Object segment) {
        if (segment instanceof Integer index) {
            List<@Nullable Object> list = (List<@Nullable Object>) parent;
            texts.memory.addObjects((long) GAP_BYTES * Math.max(0, index - list.size()));
            while (list.size() <= index) {
                list.add(null);
            }
            return value -> list.set(index, value);
        }
        return value -> ((Map<String, @Nullable Object>) parent).put((String) segment, value);
    }
}
