package dev.portcullis.internal.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record or bean. It exists before its properties do, which lets a type contain itself. */
public final class Composite implements Layout {

    /**
     * One property.
     *
     * @param name its name in the data
     * @param javaPath its Java name, after those of the properties that it was unwrapped from
     * @param presence what becomes of it when it is left out
     */
    public record Property(
            String name,
            List<String> javaPath,
            List<String> aliases,
            Slot slot,
            Presence presence,
            String description) {

        /** The property as it stands in an object that its own is unwrapped into. */
        Property lifted(UnaryOperator<String> renaming, List<String> otherPath, Presence otherPresence) {
            return new Property(
                    renaming.apply(name),
                    otherPath,
                    aliases.stream().map(renaming).toList(),
                    slot,
                    otherPresence,
                    description);
        }

        /** Whether the data must have it; {@code strict} asks that of every property that is not nullable. */
        public boolean isRequired(boolean strict) {
            return presence == Presence.NEEDED
                    || (strict
                            && presence == Presence.AS_DECLARED
                            && !slot.type().nullable());
        }
    }

    /** Whether a property may be left out. */
    public enum Presence {
        /** The mapper cannot make the object without it. */
        NEEDED,
        AS_DECLARED,
        /** It has a default, or it is no part of the type's contract. */
        OPTIONAL
    }

    /**
     * How a mapper reads the object as a whole.
     *
     * @param folding the locale in which names are matched whatever their case, or null if case matters
     * @param closed whether a property that it doesn't know is an error
     * @param positional whether it is written as a list
     * @param referable whether an object's id may stand for the object
     */
    public record Reading(@Nullable Locale folding, boolean closed, boolean positional, boolean referable) {
        static final Reading PLAIN = new Reading(null, false, false, false);
    }

    private final DeclaredType type;
    private final Reading reading;
    private final Marks marks;
    private final List<Property> properties = new ArrayList<>();
    private final Map<String, Property> byName = new HashMap<>();
    private final Map<String, Property> bySpelling = new HashMap<>();
    private final Map<List<String>, Slot> unwrapped = new LinkedHashMap<>();
    private final List<Property> computed = new ArrayList<>();
    private final Set<String> ignored = new TreeSet<>();
    private final Map<String, Property> folded = new HashMap<>();
    private @Nullable Locale partlyFolding;
    private @Nullable Slot others;
    private int needed;
    private int declared;

    Composite(DeclaredType type, Reading reading) {
        this(type, reading, Marks.ofClass(type.raw()));
    }

    private Composite(DeclaredType type, Reading reading, Marks marks) {
        this.marks = marks;
        this.type = type;
        this.reading = reading;
    }

    /** The parameters of a method, as the properties of one object. */
    public static Slot ofParameters(Map<String, Slot> parameters) {
        Composite all = new Composite(DeclaredType.UNKNOWN, Reading.PLAIN);
        parameters.forEach(
                (name, slot) -> all.add(new Property(name, List.of(name), List.of(), slot, Presence.OPTIONAL, "")));
        return new Slot(DeclaredType.UNKNOWN, all, false, null);
    }

    /** What this class says that its superclass does not. The other properties stay, for rules to name. */
    Composite beyond(Composite base) {
        Composite added = new Composite(type, reading, marks.withoutRulesOf(base.marks));
        for (Property property : properties) {
            Property inherited = base.named(property.name());
            Slot slot = property.slot();
            if (inherited == null
                    || (inherited.slot().layout() instanceof Layout.Anything
                            && !inherited.slot().hasRules())) {
                added.add(property);
                continue;
            }
            Marks more =
                    slot.type().marks().withoutRulesOf(inherited.slot().type().marks());
            boolean single = slot.layout() instanceof Scalar && !more.rules().isEmpty();
            Slot rest = single ? new Slot(slot.type().bare(), slot.layout(), false, null) : Slot.UNREAD;
            added.add(new Property(
                    property.name(), property.javaPath(), List.of(), rest.with(more), Presence.OPTIONAL, ""));
        }
        return added;
    }

    /** The rules on the class itself. */
    Marks marks() {
        return marks;
    }

    void add(Property property) {
        properties.add(property);
        if (byName.putIfAbsent(property.name(), property) == null) {
            needed += property.isRequired(false) ? 1 : 0;
            declared += property.isRequired(true) ? 1 : 0;
        }
        bySpelling.putIfAbsent(fold(property.name()), property);
        property.aliases().forEach(alias -> bySpelling.putIfAbsent(fold(alias), property));
    }

    /** Lets a property's names be sent in any case, though this object's own may not be. */
    void foldCase(Property property, Locale locale) {
        partlyFolding = locale;
        Stream.concat(Stream.of(property.name()), property.aliases().stream())
                .forEach(name -> folded.putIfAbsent(name.toLowerCase(locale), property));
    }

    /** The locale in which some names are matched whatever their case, or null if none is. */
    @Nullable
    Locale folding() {
        return reading.folding() == null ? partlyFolding : reading.folding();
    }

    void addUnwrapped(List<String> javaPath, Slot slot) {
        unwrapped.put(javaPath, slot);
    }

    void addComputed(Property property) {
        computed.add(property);
    }

    void ignore(String name) {
        ignored.add(name);
    }

    /** The names that the mapper passes over, even where unknown ones are errors. */
    public Set<String> ignored() {
        return ignored;
    }

    /** Whether an ignored name must be kept from Jackson, which fails on one in a record that unwraps another. */
    public boolean hidesIgnored() {
        return !ignored.isEmpty() && !unwrapped.isEmpty() && type.raw().isRecord();
    }

    void takeOthers(Slot slot) {
        others = slot;
    }

    DeclaredType type() {
        return type;
    }

    public Reading reading() {
        return reading;
    }

    public List<Property> properties() {
        return properties;
    }

    /** The property with exactly this name. */
    public @Nullable Property named(String name) {
        return byName.get(name);
    }

    /** The property that the mapper would bind a member of this name to. */
    public @Nullable Property spelled(String name) {
        Property exact = byName.get(name);
        if (exact != null) {
            return exact;
        }
        Property spelled = bySpelling.get(fold(name));
        return spelled != null || partlyFolding == null ? spelled : folded.get(name.toLowerCase(partlyFolding));
    }

    public int requiredCount(boolean strict) {
        return strict ? declared : needed;
    }

    /** The slot of an any-setter's values. */
    public @Nullable Slot others() {
        return others;
    }

    /** The objects whose properties were lifted into this one, by their Java paths. */
    Map<List<String>, Slot> unwrapped() {
        return unwrapped;
    }

    /** The getters with rules that a body has no member for, which are checked on the bound object. */
    public List<Property> computed() {
        return computed;
    }

    @Override
    public List<Slot> slots() {
        return Stream.concat(properties.stream().map(Property::slot), Stream.ofNullable(others))
                .toList();
    }

    @Override
    public Stream<Composite> composites() {
        return Stream.of(this);
    }

    @Override
    public boolean hasRules() {
        return !marks.rules().isEmpty()
                || !computed.isEmpty()
                || unwrapped.values().stream().anyMatch(Slot::hasRules);
    }

    private String fold(String name) {
        return reading.folding() == null ? name : name.toLowerCase(reading.folding());
    }
}
