package dev.portcullis.internal.annotations;

import static dev.portcullis.internal.type.PropertyPaths.matched;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.PathPattern.Segment;
import dev.portcullis.internal.data.Shape;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.data.Wrapper;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.JavaLayouts;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.ObjectLayout.Property;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a schema's paths against a type: a Java name becomes the name in the data, and a wrong one is refused. */
public final class TypeNaming implements Naming {

    private final TypedPosition root;
    private final boolean sent;
    private final Map<String, TypedPosition> outer;
    private final List<String> holder;
    private final Optional<String> rootName;
    private final Set<PathPattern> unbound = new HashSet<>();

    /**
     * Creates the naming for one compilation.
     *
     * @param sent whether a client writes the data, so that it may hold fields that the type lacks
     * @param outer the values outside the data, by name
     */
    public TypeNaming(TypedPosition root, boolean sent, Map<String, TypedPosition> outer) {
        this(root, sent, outer, List.of(), Optional.empty());
    }

    private TypeNaming(
            TypedPosition root,
            boolean sent,
            Map<String, TypedPosition> outer,
            List<String> holder,
            Optional<String> rootName) {
        this.root = root;
        this.sent = sent;
        this.outer = outer;
        this.holder = holder;
        this.rootName = rootName;
    }

    /** The naming for the rules on a parameter of this name. */
    public TypeNaming ofParameter(String name) {
        return new TypeNaming(root, sent, outer, holder, Optional.of(name));
    }

    @Override
    public Optional<String> rootName() {
        return rootName;
    }

    @Override
    public boolean isSentByClient() {
        return sent;
    }

    TypedPosition root() {
        return root;
    }

    /** Whether the data is a body that a mapper binds to this type. */
    boolean describes(DeclaredType type) {
        return root.mapped() && root.type().raw() == type.raw();
    }

    /** The naming for rules written inside an object that is unwrapped into the root from this Java path. */
    TypeNaming within(List<String> javaPath) {
        return javaPath.isEmpty() ? this : new TypeNaming(root, sent, outer, javaPath, rootName);
    }

    @Override
    public PathPattern field(PathPattern written, List<Call> rules) {
        boolean mayLack = Call.anyHas(rules, Trait.SENT_ONLY) || Call.anyHas(rules, Trait.RENAMES);
        if (sent && mayLack) {
            unbound.add(written);
        }
        return resolve(written);
    }

    @Override
    public Target reference(PathPattern written) {
        return isOuter(written) ? new Target(written, true) : new Target(resolve(written), false);
    }

    @Override
    public boolean knows(PathPattern written) {
        if (isOuter(written) || unbound.contains(written)) {
            return true;
        }
        List<Segment> path = inHolder(written);
        return !path.isEmpty() && properties(root).anyMatch(property -> matched(property, path, 0) > 0);
    }

    @Override
    public List<TypedPosition> typesAt(Target field) {
        List<TypedPosition> positions = List.of(field.outer() ? ObjectLayout.ofParameters(outer) : root);
        for (Segment segment : field.path().segments()) {
            positions = positions.stream()
                    .flatMap(position -> inside(position, segment))
                    .toList();
        }
        return positions;
    }

    /** A wildcard on an object stands for properties of any type, and a list has no named items. */
    private static Stream<TypedPosition> inside(TypedPosition position, Segment segment) {
        boolean typed = position.layout() instanceof Layout.Sequence
                ? segment.wildcard() || Containers.index(segment.name()) >= 0
                : position.layout() instanceof Layout.Dictionary
                        || (!segment.wildcard() && !(position.layout() instanceof Layout.Anything));
        return typed ? position.inside(segment.name()).stream() : Stream.of(TypedPosition.ANYTHING);
    }

    /** Whether a property of the root has a field of this name. */
    public boolean knowsInside(String property, PathPattern written) {
        return root.inside(property).stream()
                .anyMatch(position -> new TypeNaming(position, sent, Map.of()).knows(written));
    }

    private boolean isOuter(PathPattern written) {
        return written.size() > 0 && outer.containsKey(written.segments().get(0).name());
    }

    private List<Segment> inHolder(PathPattern written) {
        return written.size() == 0
                ? List.of()
                : Stream.concat(holder.stream().map(Segment::named), written.segments().stream())
                        .toList();
    }

    private PathPattern resolve(PathPattern written) {
        return new PathPattern(resolve(root, inHolder(written), 0, written));
    }

    private List<Segment> resolve(TypedPosition position, List<Segment> path, int at, PathPattern written) {
        if (at == path.size()) {
            return List.of();
        }
        Segment segment = path.get(at);
        if (namesPartOfWrapper(position, segment)) {
            return inWrapper(position, path, at, written);
        }
        Layout layout = position.layout();
        if (layout instanceof Layout.Sequence sequence) {
            if (!segment.wildcard() && Containers.index(segment.name()) < 0) {
                throw new SchemaException(
                        written.toString(),
                        position.type() + " is a list, and has no property \"" + segment.name() + "\".",
                        "Write * for its items, as in *." + segment.name() + ".");
            }
            return joined(segment, resolve(sequence.item(), path, at + 1, written));
        }
        if (layout instanceof Layout.Dictionary dictionary) {
            return joined(segment, resolve(dictionary.value(), path, at + 1, written));
        }
        if (layout instanceof SubtypeLayout subtypes && subtypes.wraps()) {
            TypedPosition option = subtypes.options().get(segment.name());
            return option == null
                    ? path.subList(at, path.size())
                    : joined(segment, resolve(option, path, at + 1, written));
        }
        Property items = segment.wildcard() ? itemsOfPage(position) : null;
        if (items != null) {
            return joined(Segment.named(items.name()), resolve(items.position(), path, at, written));
        }
        boolean object = layout instanceof ObjectLayout || layout instanceof SubtypeLayout;
        if (layout instanceof Layout.Anything || (object && segment.wildcard()) || isOpen(position, segment)) {
            UnreachablePaths.report(position, path.subList(at, path.size()), written);
            return path.subList(at, path.size());
        }
        return inObject(position, path, at, written);
    }

    /** The list in a framework's Iterable, such as a page's content, which a wildcard on it means; else null. */
    private static @Nullable Property itemsOfPage(TypedPosition position) {
        Class<?> raw = position.type().raw();
        if (position.mapped() || !Iterable.class.isAssignableFrom(raw) || JavaLayouts.isData(raw)) {
            return null;
        }
        return properties(position)
                .filter(property -> property.position().layout() instanceof Layout.Sequence)
                .findFirst()
                .orElse(null);
    }

    /** An envelope's own names come first. Those of another wrapper count only where its content can't have them. */
    private static boolean namesPartOfWrapper(TypedPosition position, Segment segment) {
        Class<?> type = position.wrapper();
        Wrapper wrapper = type == null ? null : Wrapper.of(type);
        if (type == null || wrapper == null || segment.wildcard()) {
            return false;
        }
        return wrapper.isEnvelope()
                ? Shape.of(type).names().contains(segment.name())
                : (segment.name().equals(wrapper.property())
                                || Shape.of(type).names().contains(segment.name()))
                        && !(position.layout() instanceof Layout.Anything
                                || position.layout() instanceof Layout.Dictionary)
                        && properties(position).noneMatch(each -> each.name().equals(segment.name()));
    }

    /** A path may spell out the step into a wrapper, as {@code messages.*.payload.id} does. */
    private List<Segment> inWrapper(TypedPosition position, List<Segment> path, int at, PathPattern written) {
        Class<?> type = Objects.requireNonNull(position.wrapper());
        if (path.get(at).name().equals(Objects.requireNonNull(Wrapper.of(type)).property())) {
            return resolve(TypedPosition.of(position.type(), position.layout()), path, at + 1, written);
        }
        Doubts.report(
                written.toString(),
                "Here a " + type.getSimpleName() + " stands for its content, so rules do not see its \""
                        + path.get(at).name() + "\".",
                "Make the " + type.getSimpleName() + " a parameter of its own, or remove the rule.");
        return path.subList(at, path.size());
    }

    /** Only its deserializer knows what an opaque value is sent as; as a Java object it has getters. */
    private static boolean isOpen(TypedPosition position, Segment segment) {
        Class<?> raw = position.type().raw();
        return position.layout() instanceof Layout.Opaque
                && (position.mapped()
                        || segment.wildcard()
                        || Kind.ofClass(raw) != Kind.MAP
                        || Shape.of(raw).getter(segment.name()) != null);
    }

    private List<Segment> inObject(TypedPosition position, List<Segment> path, int at, PathPattern written) {
        String name = path.get(at).name();
        List<Property> candidates = properties(position)
                .filter(property -> matched(property, path, at) > 0)
                .sorted(Comparator.<Property, Boolean>comparing(
                                property -> !property.name().equals(name))
                        .thenComparing(property -> !declaresNext(property, path, at)))
                .toList();
        SchemaException deeper = null;
        // Subtypes may give one name different types, and the rest of the path need fit only one of them.
        for (Property property : candidates) {
            try {
                int next = at + matched(property, path, at);
                return joined(Segment.named(property.name()), resolve(property.position(), path, next, written));
            } catch (SchemaException wrong) {
                deeper = deeper == null ? wrong : deeper;
            }
        }
        if (deeper != null) {
            throw deeper;
        }
        if (unbound.contains(written) || position.layout().anyObject(object -> object.others() != null)) {
            return path.subList(at, path.size());
        }
        throw unknown(position, name, written);
    }

    /** An any-setter takes any name, so a subtype that declares the next one comes first. */
    private static boolean declaresNext(Property property, List<Segment> path, int at) {
        int next = at + matched(property, path, at);
        return next < path.size() && properties(property.position()).anyMatch(inner -> matched(inner, path, next) > 0);
    }

    private static Stream<Property> properties(TypedPosition position) {
        return position.layout().objects().flatMap(object -> object.properties().stream());
    }

    private SchemaException unknown(TypedPosition position, String name, PathPattern written) {
        List<String> names = properties(position).map(Property::name).distinct().toList();
        List<String> near =
                Stream.concat(names.stream(), outer.keySet().stream().sorted()).toList();
        String otherwise =
                names.isEmpty() ? "Remove that part of the path." : "It has: " + String.join(", ", names) + ".";
        return new SchemaException(
                written.toString(),
                position.type() + " has no property \"" + name + "\".",
                Spelling.didYouMean(name, near, otherwise));
    }

    private static List<Segment> joined(Segment first, List<Segment> rest) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }
}
