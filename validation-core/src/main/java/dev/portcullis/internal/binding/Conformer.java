package dev.portcullis.internal.binding;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Names;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.types.Composite;
import dev.portcullis.internal.types.Composite.Property;
import dev.portcullis.internal.types.Demands;
import dev.portcullis.internal.types.Layout;
import dev.portcullis.internal.types.Scalar;
import dev.portcullis.internal.types.Slot;
import dev.portcullis.internal.types.TypeChecks;
import dev.portcullis.internal.types.Variants;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Brings a parsed body into the form in which the mapper will bind it: one name for each property, one spelling for
 * each constant, numbers for numbers. Rules then judge what the method will get. It copies only what it changes.
 */
final class Conformer {

    /** What becomes of a value of another kind than its type's, such as {@code "18"} for an int. */
    enum Coercion {
        APPLIED,
        REFUSED,
        /** It stays as it was sent. */
        LEFT
    }

    private final Map<Slot, Complaint> complaints = new IdentityHashMap<>(0);
    private final ScalarForms forms;
    private final Terms terms;
    private final Coercion coercion;
    private final boolean last;
    private @Nullable Names lastRenamed;
    private @Nullable Names lastSent;
    private boolean doubtful;
    private boolean coerced;

    /** {@code last} tells that the rules have had their turn, and that the result is bound. */
    Conformer(ScalarForms forms, Terms terms, Coercion coercion, boolean last) {
        this.forms = forms;
        this.terms = terms;
        this.coercion = coercion;
        this.last = last;
    }

    /** Whether some value may not be of its type, though the mapper might bind it without complaint. */
    boolean doubtful() {
        return doubtful;
    }

    boolean coerced() {
        return coerced;
    }

    /** Throws {@link Unreadable} if two members turn out to have one name. */
    @Nullable
    Object conform(@Nullable Object value, Slot slot) {
        Layout layout = slot.layout();
        if (value == null) {
            doubtful |=
                    slot.refusesNull() || (terms.strictTypes() && !slot.type().nullable());
            return null;
        }
        if (value instanceof Rejected) {
            return doubt(value);
        }
        if (layout instanceof Scalar scalar) {
            return scalar(value, scalar, slot);
        }
        if (layout instanceof Composite composite) {
            return composite.reading().positional() ? positions(value, slot) : object(value, composite);
        }
        if (layout instanceof Layout.Sequence sequence) {
            return sequence(value, sequence, slot);
        }
        if (layout instanceof Layout.Constants constants) {
            return constant(value, constants, slot);
        }
        if (layout instanceof Layout.Dictionary dictionary) {
            return Kind.of(value) == Kind.MAP ? dictionary(Members.of(value), dictionary) : doubt(value);
        }
        return layout instanceof Variants variants ? variant(value, variants) : value;
    }

    /** The same for a single value in the midst of the rules, which report what is wrong with it. */
    @Nullable
    Object conformAlone(@Nullable Object value, Slot slot) {
        if (value instanceof Temporal) {
            // The rules asked for a date, so they judge one.
            return value;
        }
        try {
            return conform(value, slot);
        } catch (Unreadable unreadable) {
            return new Rejected(unreadable.failure().complaint(), value);
        }
    }

    private Object doubt(Object value) {
        doubtful = true;
        return value;
    }

    private @Nullable Object scalar(Object value, Scalar scalar, Slot slot) {
        if (value instanceof Temporal) {
            Object date = forms.date(value, scalar);
            return date instanceof Temporal ? date : scalar(date, scalar, slot);
        }
        if (ScalarForms.isOwnKind(value, scalar)) {
            return settle(value, forms.exact(value, scalar, slot), slot, false);
        }
        if (scalar.reshaped() || scalar.custom()) {
            return settle(value, forms.coerced(value, scalar, slot), slot, false);
        }
        if (coercion != Coercion.APPLIED) {
            return refuse(value, slot);
        }
        doubtful |= scalar.sort() != Scalar.Sort.TEXT;
        return settle(value, forms.coerced(value, scalar, slot), slot, true);
    }

    private @Nullable Object constant(Object value, Layout.Constants constants, Slot slot) {
        if (!(value instanceof CharSequence || value instanceof Number)) {
            return doubt(value);
        }
        if (constants.spelled().contains(value)) {
            return value;
        }
        if (value instanceof Number && coercion != Coercion.APPLIED) {
            return refuse(value, slot);
        }
        return settle(value, forms.constant(value, constants, slot), slot, value instanceof Number);
    }

    private @Nullable Object settle(Object sent, @Nullable Object form, Slot slot, boolean ofOtherKind) {
        if (form == ScalarForms.UNFIT) {
            return doubt(sent);
        }
        if (form == null && coercion == Coercion.LEFT) {
            return sent;
        }
        coerced |= ofOtherKind || form == null;
        return form == null ? conform(null, slot) : form;
    }

    /** A refused value is marked, or a rule such as {@code integer} would convert it after all. */
    private Object refuse(Object value, Slot slot) {
        return doubt(coercion == Coercion.REFUSED ? new Rejected(complaintAt(slot), value) : value);
    }

    private Complaint complaintAt(Slot slot) {
        return complaints.computeIfAbsent(slot, TypeChecks::complaint);
    }

    private Object sequence(Object value, Layout.Sequence sequence, Slot slot) {
        if (Kind.of(value) == Kind.LIST) {
            Object items = items(value, index -> sequence.item());
            doubtful = doubtful
                    || (sequence.unique() && !ScalarForms.areDistinct(Containers.items(items), sequence.item()));
            return items;
        }
        if (!sequence.wrapsSingle() || coercion == Coercion.LEFT) {
            return doubt(value);
        }
        coerced = true;
        return sequence(List.of(value), sequence, slot);
    }

    private Object positions(Object value, Slot slot) {
        return Kind.of(doubt(value)) != Kind.LIST
                ? value
                : items(
                        value,
                        index -> slot.inside(String.valueOf(index)).stream()
                                .findFirst()
                                .orElse(Slot.ANYTHING));
    }

    private Object items(Object list, IntFunction<Slot> slots) {
        List<?> items = Containers.items(list);
        List<@Nullable Object> changed = null;
        for (int i = 0; i < items.size(); i++) {
            Object item = items.get(i);
            Object conformed;
            try {
                conformed = conform(last ? Values.unwrap(item) : item, slots.apply(i));
            } catch (Unreadable unreadable) {
                throw unreadable.under(i);
            }
            if (conformed != item) {
                changed = changed == null ? new ArrayList<>(items) : changed;
                changed.set(i, conformed);
            }
        }
        return changed == null ? list : changed;
    }

    private Object object(Object value, Composite composite) {
        if (!(value instanceof Members) && Kind.of(value) != Kind.MAP) {
            return doubt(value);
        }
        Members members = last ? Omissions.fill(Members.of(value), composite, terms.partial()) : Members.of(value);
        String[] names = members.names().inOrder();
        @Nullable Object[] values = members.inOrder();
        int required = 0;
        for (int i = 0; i < names.length; i++) {
            Property property = composite.spelled(members.names().inOrder()[i]);
            Slot slot = property == null ? composite.others() : property.slot();
            doubtful |= property == null && composite.reading().closed();
            if (property != null) {
                required += property.isRequired(terms.strictTypes()) ? 1 : 0;
                names = named(members, names, i, property.name());
            }
            values = slot == null ? values : conformed(members, values, i, slot);
        }
        doubtful |= required < composite.requiredCount(terms.strictTypes());
        return revised(members, names, values);
    }

    private Object dictionary(Members members, Layout.Dictionary dictionary) {
        String[] names = members.names().inOrder();
        @Nullable Object[] values = members.inOrder();
        for (int i = 0; i < names.length; i++) {
            if (dictionary.key().decoder() != null) {
                String key = forms.key(names[i], dictionary.key());
                doubtful |= key == null;
                names = key == null ? names : named(members, names, i, key);
            }
            values = conformed(members, values, i, dictionary.value());
        }
        return revised(members, names, values);
    }

    private @Nullable Object variant(Object value, Variants variants) {
        String id = variants.idOf(value);
        if (last && !Objects.equals(id, variants.idOf(Draft.origin(value)))) {
            // The rules changed which subtype it is, so it was never conformed or checked as this one.
            throw Unreadable.value(TypeChecks.REFUSED);
        }
        Slot option = variants.option(id);
        doubtful |= id == null;
        if (option == null) {
            return value;
        }
        if (variants.style() == Variants.Style.PAIRED) {
            return Kind.of(value) == Kind.LIST ? items(value, index -> index == 1 ? option : Slot.ANYTHING) : value;
        }
        if (variants.style() == Variants.Style.KEYED) {
            Members members = Kind.of(value) == Kind.MAP ? Members.of(value) : null;
            if (members == null || members.size() != 1) {
                return value;
            }
            String[] names = id == null
                    ? members.names().inOrder()
                    : named(members, members.names().inOrder(), 0, id);
            return revised(members, names, conformed(members, members.inOrder(), 0, option));
        }
        Object conformed = conform(value, option);
        if (id == null || variants.style() != Variants.Style.TAGGED || !(conformed instanceof Members members)) {
            return conformed;
        }
        // A rule on the tag sees the id itself, in whatever case it was sent.
        return members.get(variants.tag()) instanceof String sent && !sent.equals(id)
                ? members.with(variants.tag(), id)
                : members;
    }

    private static String[] named(Members members, String[] names, int place, String name) {
        if (names[place].equals(name)) {
            return names;
        }
        String[] copy = names == members.names().inOrder() ? names.clone() : names;
        copy[place] = name;
        return copy;
    }

    private @Nullable Object[] conformed(Members members, @Nullable Object[] values, int place, Slot slot) {
        Object value = values[place];
        Object conformed;
        try {
            conformed = value == Demands.WITHHELD ? value : conform(value, slot);
        } catch (Unreadable unreadable) {
            throw unreadable.under(members.names().inOrder()[place]);
        }
        if (conformed == value) {
            return values;
        }
        @Nullable Object[] copy = values == members.inOrder() ? values.clone() : values;
        copy[place] = conformed;
        return copy;
    }

    private Members revised(Members members, String[] names, @Nullable Object[] values) {
        if (names == members.names().inOrder()) {
            return values == members.inOrder() ? members : new Members(members.names(), values);
        }
        Names renamed = lastRenamed;
        if (renamed == null || lastSent != members.names() || !Arrays.equals(renamed.inOrder(), names)) {
            renamed = Unreadable.unlessRepeated(new Names(names, members.names().inOrder()));
            lastRenamed = renamed;
            lastSent = members.names();
        }
        return new Members(renamed, values);
    }
}
