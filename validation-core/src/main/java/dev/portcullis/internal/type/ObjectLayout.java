package dev.portcullis.internal.type;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record or bean. It exists before its properties do, which lets a type contain itself. */
public final class ObjectLayout implements Layout {
    /**
     * One property.
     *
     * @param name its name in the data
     * @param declaredName the same without the prefix or suffix of any unwrapped object around it
     * @param javaPath its Java name, after those of the properties that it was unwrapped from
     * @param aliases the other names that a rule's path may use for it
     * @param presence what becomes of it when it is left out
     * @param created whether the constructor or factory takes it
     */
    public record Property(
            String name,
            String declaredName,
            List<String> javaPath,
            List<String> aliases,
            TypedPosition position,
            Presence presence,
            boolean created,
            String description) {
        /** A property with a single name and no description. */
        static Property of(String name, List<String> javaPath, TypedPosition position, Presence presence) {
            return new Property(name, name, javaPath, List.of(), position, presence, false, "");
        }

        /** A name that may be sent, but that fills nothing: a subtype's tag, say. */
        public static Property unbound(String name, List<String> javaPath) {
            return of(name, javaPath, TypedPosition.ANYTHING, Presence.OPTIONAL);
        }

        public static Property hidden(String name, List<String> javaPath) {
            return of(name, javaPath, TypedPosition.ANYTHING, Presence.HIDDEN);
        }

        /** Whether the data must have it; {@code strict} asks that of every property that is not nullable. */
        public boolean isRequired(boolean strict) {
            return presence == Presence.NEEDED
                    || (strict
                            && presence == Presence.AS_DECLARED
                            && !position.type().nullable());
        }
    }

    /** Whether a property may be left out. */
    public enum Presence {
        /** The mapper cannot make the object without it. */
        NEEDED,
        AS_DECLARED,
        /** It has a default, or it is no part of the type's contract. */
        OPTIONAL,
        /** It is outside the view, so it is never bound. */
        HIDDEN
    }

    /**
     * How a mapper reads the object as a whole.
     *
     * @param closed whether a property that it doesn't know is an error
     * @param positional whether it is written as a list
     * @param referable whether an object's id may stand for the object
     * @param sequential whether each property is simply read and set when its key comes. It is not so where the
     *     mapper unwraps, merges, links objects or waits for a type id.
     */
    public record Reading(boolean closed, boolean positional, boolean referable, boolean sequential) {
        static final Reading PLAIN = new Reading(false, false, false, false);
    }

    /**
     * An object whose properties stand among those of this one.
     *
     * @param name the mapper's name for it
     * @param declared its class as the mapper has it, with any Optional around it
     */
    public record Unwrapped(List<String> javaPath, TypedPosition position, String name, Class<?> declared) {}

    private final DeclaredType type;
    private final Reading reading;
    private final TypeAnnotations annotations;
    private final List<Property> properties = new ArrayList<>();
    private final Map<String, Property> byName = new HashMap<>();
    private final List<Unwrapped> unwrapped = new ArrayList<>();
    private final List<Property> computed = new ArrayList<>();
    private final Set<String> ignored = new TreeSet<>();
    private final List<TypedPosition> held = new ArrayList<>();
    private final List<TypedPosition> shadowed = new ArrayList<>();
    private @Nullable TypedPosition others;

    public ObjectLayout(DeclaredType type, Reading reading) {
        this(type, reading, TypeAnnotations.ofClass(type.raw()));
    }

    private ObjectLayout(DeclaredType type, Reading reading, TypeAnnotations annotations) {
        this.annotations = annotations;
        this.type = type;
        this.reading = reading;
    }

    /** The parameters of a method, as the properties of one object. */
    public static TypedPosition ofParameters(Map<String, TypedPosition> parameters) {
        ObjectLayout all = new ObjectLayout(DeclaredType.UNKNOWN, Reading.PLAIN);
        parameters.forEach((name, position) -> all.add(Property.of(name, List.of(name), position, Presence.OPTIONAL)));
        return TypedPosition.of(DeclaredType.UNKNOWN, all);
    }

    /** What this class says that its superclass does not. The other properties stay, for rules to name. */
    public ObjectLayout beyond(ObjectLayout base) {
        ObjectLayout added = new ObjectLayout(type, reading, annotations.withoutRulesOf(base.annotations));
        for (Property property : properties) {
            Property inherited = base.named(property.name());
            TypedPosition position = property.position();
            if (inherited == null
                    || (inherited.position().layout() instanceof Layout.Anything
                            && !inherited.position().hasRules())) {
                added.add(property);
                continue;
            }
            TypeAnnotations more = position.type()
                    .annotations()
                    .withoutRulesOf(inherited.position().type().annotations());
            boolean single =
                    position.layout() instanceof ScalarLayout && !more.rules().isEmpty();
            TypedPosition rest =
                    single ? TypedPosition.of(position.type().bare(), position.layout()) : TypedPosition.UNREAD;
            added.add(Property.of(property.name(), property.javaPath(), rest.with(more), Presence.OPTIONAL));
        }
        return added;
    }

    /** The rules on the class itself. */
    public TypeAnnotations annotations() {
        return annotations;
    }

    public void add(Property property) {
        properties.add(property);
        byName.putIfAbsent(property.name(), property);
    }

    public void addUnwrapped(Unwrapped object) {
        unwrapped.add(object);
    }

    public void addComputed(Property property) {
        computed.add(property);
    }

    public void ignore(String name) {
        ignored.add(name);
    }

    /** Unwrapping can bring several any-setters together. Any of them may get a key, so it meets the rules of all. */
    public void takeOthers(TypedPosition position) {
        if (others != null
                && !others.equals(TypedPosition.ANYTHING)
                && !others.type().bare().equals(position.type().bare())) {
            shadowed.add(position);
        }
        others = others == null || others.equals(TypedPosition.ANYTHING)
                ? position
                : others.with(position.type().annotations());
    }

    /** The values of the any-setters after the first, whose types are not looked into. */
    public List<TypedPosition> shadowedOthers() {
        return shadowed;
    }

    /** Notes a type argument of an abstract type. Only a subclass knows the property that holds its values. */
    void addHeld(TypedPosition argument) {
        held.add(argument);
    }

    List<TypedPosition> held() {
        return held;
    }

    /** The names that the mapper passes over, even where unknown ones are errors. */
    public Set<String> ignored() {
        return ignored;
    }

    public DeclaredType type() {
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

    /**
     * The property with a Java path. A field's name may differ from the one that its accessors give, as with
     * {@code isOpen} or {@code xAxis}.
     */
    public @Nullable Property atJavaPath(List<String> javaPath) {
        List<String> holder = javaPath.subList(0, javaPath.size() - 1);
        String field = javaPath.get(holder.size());
        Property alike = null;
        for (Property property : properties) {
            if (property.javaPath.equals(javaPath)) {
                return property;
            }
            if (!property.javaPath.isEmpty() && isDirectlyIn(holder, property.javaPath)) {
                String name = property.javaPath.get(holder.size());
                alike = field.equalsIgnoreCase(name)
                                || field.equalsIgnoreCase("is" + name)
                                || name.equalsIgnoreCase("is" + field)
                        ? property
                        : alike;
            }
        }
        return alike;
    }

    /** The property that is declared under a name, by this class or by the unwrapped object at a Java path. */
    public @Nullable Property declared(List<String> holder, String declaredName) {
        Property usual = byName.get(declaredName);
        if (usual != null
                && holder.isEmpty()
                && usual.javaPath.size() == 1
                && usual.declaredName.equals(declaredName)) {
            return usual;
        }
        return properties.stream()
                .filter(each -> each.declaredName.equals(declaredName) && isDirectlyIn(holder, each.javaPath))
                .findFirst()
                .orElse(null);
    }

    /** The object that is unwrapped by a property of this class, or of the unwrapped object at a Java path. */
    public @Nullable Unwrapped unwrappedBy(List<String> holder, String name, Class<?> declared) {
        // A creator's parameter need not have a name.
        return unwrapped.stream()
                .filter(each -> each.declared == declared && isDirectlyIn(holder, each.javaPath))
                .min(Comparator.comparing(each -> !each.name.equals(name)))
                .orElse(null);
    }

    private static boolean isDirectlyIn(List<String> holder, List<String> javaPath) {
        return javaPath.subList(0, javaPath.size() - 1).equals(holder);
    }

    /** The position of an any-setter's values. */
    public @Nullable TypedPosition others() {
        return others;
    }

    public List<Unwrapped> unwrapped() {
        return unwrapped;
    }

    /** The getters with rules that a body has no member for, which are checked on the bound object. */
    public List<Property> computed() {
        return computed;
    }

    @Override
    public List<TypedPosition> positions() {
        return Stream.concat(properties.stream().map(Property::position), Stream.ofNullable(others))
                .toList();
    }

    @Override
    public Stream<ObjectLayout> objects() {
        return Stream.of(this);
    }

    @Override
    public boolean hasRules() {
        return !annotations.rules().isEmpty()
                || !computed.isEmpty()
                || unwrapped.stream().anyMatch(each -> each.position().hasRules());
    }
}
