package dev.portcullis.spring.internal.form;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.MutablePropertyValues;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.validation.DataBinder;
import org.springframework.validation.DirectFieldBindingResult;

/** Binds a form object from its normalized tree. The binder never sees the request itself. */
public final class FormBinding {

    private final TypeDescriptor formType;
    private final Map<?, ?> sent;
    private final Map<?, ?> tree;
    private final TextValues texts;
    private final Set<Path> faulty = new HashSet<>();
    private boolean constructed;

    public FormBinding(TypeDescriptor formType, Map<?, ?> sent, @Nullable Object normalized, TextValues texts) {
        this.sent = sent;
        this.formType = TextTypes.unwrapped(formType);
        this.tree = normalized instanceof Map<?, ?> map ? map : Map.of();
        this.texts = texts;
        texts.faults().forEach(fault -> faulty.add(fault.path()));
    }

    /** Creates the binder's target, through its constructor. */
    public void construct(DataBinder binder) {
        Flat flat = new Flat(true, FormShape.Member::sentAs);
        flat.addObject("", Path.ROOT, formType, tree);
        constructed = true;
        binder.construct(new DataBinder.ValueResolver() {
            @Override
            public @Nullable Object resolveValue(String name, Class<?> type) {
                Object value = flat.values.get(name);
                return value == null && type.isPrimitive() && !flat.defaulted.contains(name)
                        ? TextTypes.placeholder(type)
                        : value;
            }

            @Override
            public Set<String> getNames() {
                return flat.values.keySet();
            }
        });
    }

    /** Sets the target's properties, within the binder's allowed fields. */
    public void bind(DataBinder binder) {
        boolean byField = binder.getBindingResult() instanceof DirectFieldBindingResult;
        Flat flat = new Flat(false, byField ? FormShape.Member::name : FormShape.Member::property);
        flat.addObject("", Path.ROOT, formType, tree);
        binder.bind(new MutablePropertyValues(flat.values));
    }

    /** The tree as the binder's names and values: only the type's own properties, and nothing that was refused. */
    private final class Flat {

        final Map<String, @Nullable Object> values = new LinkedHashMap<>();
        final Set<String> defaulted = new HashSet<>();
        private final boolean forConstructor;
        private final Function<FormShape.Member, String> naming;

        Flat(boolean forConstructor, Function<FormShape.Member, String> naming) {
            this.naming = naming;
            this.forConstructor = forConstructor;
        }

        void addObject(String prefix, Path path, TypeDescriptor type, Map<?, ?> fields) {
            FormShape shape = FormShape.of(type);
            fields.forEach((key, value) -> {
                FormShape.Member member = shape.named(String.valueOf(key));
                boolean inConstructor = member != null && member.access() == FormShape.Access.CONSTRUCTOR;
                if (member != null && (forConstructor || !(constructed && inConstructor && prefix.isEmpty()))) {
                    add(
                            prefix + naming.apply(member),
                            Trees.below(path, member.name()),
                            TextTypes.unwrapped(member.type()),
                            value,
                            member.access() != FormShape.Access.GETTER);
                }
            });
            if (forConstructor) {
                noteAbsences(prefix, shape, path, fields);
            }
        }

        private void noteAbsences(String prefix, FormShape shape, Path path, Map<?, ?> fields) {
            for (FormShape.Member member : shape.members()) {
                Path at = Trees.below(path, member.name());
                if (member.absence() == FormShape.Absence.DEFAULTED) {
                    defaulted.add(prefix + member.sentAs());
                } else if (member.absence() == FormShape.Absence.REFUSED
                        && fields.get(member.name()) == null
                        && Trees.at(sent, at) == null) {
                    texts.refuse(at, Complaint.of("required"), null);
                }
            }
        }

        private void add(String name, Path path, TypeDescriptor type, @Nullable Object value, boolean settable) {
            if (faulty.contains(path)) {
                return;
            }
            if (value instanceof Map<?, ?> fields && TextTypes.isObject(type)) {
                addObject(name + ".", path, type, fields);
            } else if (value instanceof Map<?, ?> entries && type.isMap() && !entries.isEmpty()) {
                entries.forEach((key, entry) -> add(
                        name + "[" + key + "]",
                        Trees.below(path, String.valueOf(key)),
                        TextTypes.inner(type),
                        entry,
                        true));
            } else if (value instanceof List<?> items && TextTypes.isList(type)) {
                addList(name, path, TextTypes.inner(type), items, settable);
            } else if (value != null || !type.isPrimitive()) {
                values.put(name, texts.unedited(value));
            } else if (type.getType() != boolean.class) {
                // Passing over an emptied field would leave a number in place that no rule has seen.
                texts.refuse(path, Complaint.of("required"), null);
            }
        }

        private void addList(String name, Path path, TypeDescriptor itemType, List<?> items, boolean settable) {
            boolean whole = settable && items.stream().noneMatch(item -> item instanceof Map || item instanceof List);
            List<@Nullable Object> plain = new ArrayList<>();
            for (int i = 0; i < items.size(); i++) {
                Path at = Trees.below(path, i);
                if (!whole && items.get(i) != null) {
                    add(name + "[" + i + "]", at, itemType, items.get(i), true);
                } else if (whole && !faulty.contains(at)) {
                    plain.add(texts.unedited(items.get(i)));
                }
            }
            if (whole) {
                values.put(name, plain);
            }
        }
    }
}
