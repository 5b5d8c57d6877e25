package dev.portcullis.internal.rules;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.PathPattern.Segment;
import dev.portcullis.internal.data.Supertypes;
import dev.portcullis.internal.rules.Surroundings.Declared;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.NamedValue;
import dev.portcullis.internal.tree.NamedValue.Origin;
import dev.portcullis.internal.type.DeclaredPath;
import dev.portcullis.internal.type.DeclaredPath.Fit;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.TypedPosition;
import dev.portcullis.spi.LookupValue;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a {@code {name}} in a look-up stands for: a value that the application supplies, else a parameter, else a
 * declared field. That follows from the declarations alone, so a client cannot put a key of its own in that place.
 */
final class LookupName {
    private static final List<String> LATER = List.of("org.reactivestreams.Publisher", CompletionStage.class.getName());

    private final Site site;
    private final String name;
    private final boolean narrows;
    private final PathPattern written;
    private final Naming naming;
    private final Surroundings around;

    /** @param narrows true for a condition's value, and false for the id of a row to leave out */
    LookupName(Site site, String name, boolean narrows) {
        this.site = site;
        this.name = name;
        this.narrows = narrows;
        this.written = PathPattern.parse(name);
        this.naming = site.compilation().naming();
        this.around = site.compilation().surroundings();
    }

    LookupSource source() {
        LookupValue supplier = site.settings().lookupValues().get(name);
        if (supplier != null) {
            if (isParameterOrField()) {
                site.doubt(
                        "takes {" + name + "} from the LookupValue of that name, and not from the parameter or field",
                        "Rename one of the two.");
            }
            return new LookupSource.Supplied(name, supplier);
        }
        if (written.size() == 0) {
            return unknown();
        }
        FieldRef partOfEnvelope = around.partOfEnvelope(written);
        if (partOfEnvelope != null) {
            return source(partOfEnvelope, Origin.PARAMETER, false, null);
        }
        // A * takes the index of the checked field, which only that field's own naming knows.
        boolean plain = !written.segments().contains(Segment.ANY);
        Signature.Parameter parameter = plain && !around.meansPropertyOfNamesake(written)
                ? around.signature().named(first())
                : null;
        if (parameter != null) {
            return inParameter(parameter);
        }
        FieldRef header = around.header(written);
        return header == null ? field(plain) : source(header, Origin.PARAMETER, true, null);
    }

    boolean isParameterOrField() {
        return around.parameter(written) != null || around.declaredField(written) != null || site.isField(name);
    }

    private String first() {
        return written.segments().get(0).name();
    }

    private LookupSource inParameter(Signature.Parameter parameter) {
        PathPattern inside = new PathPattern(written.segments().subList(1, written.size()));
        // While a body's own rules are compiled, the signature has only its Java type, and not the mapper's view of it.
        Surroundings.Start start = around.parameters().apply(parameter);
        TypedPosition type = start.type().get();
        if (!parameter.checked()
                && LATER.stream()
                        .anyMatch(each -> Supertypes.named(each, type.type().raw()) != null)) {
            throw site.mistake(
                    "reads {" + name + "} from a " + type.type() + ", whose value comes later",
                    "Declare the parameter with the value's own type, or supply a LookupValue.");
        }
        DeclaredPath path = DeclaredPath.of(List.of(type), inside);
        // No client chooses the keys inside what the framework supplies, such as a token's claims.
        boolean known = !parameter.checked() || hasRules(written) || (parameter.unnamed() && hasRules(inside));
        if (path.fit() == Fit.WRONG || (path.fit() == Fit.OPEN && !known)) {
            String before = name.substring(0, name.lastIndexOf('.') + 1);
            return new LookupSource.Unknown(named(
                    null,
                    Origin.KEY,
                    propertyNames(path.holders()).map(each -> before + each).toList()));
        }
        Origin origin = !parameter.checked() ? Origin.SERVER : inside.size() == 0 ? Origin.PARAMETER : Origin.FIELD;
        // A converter may make an object of a parameter's text, and rules then see the text.
        boolean mayBeText = origin == Origin.PARAMETER
                && !parameter.unnamed()
                && path.types().get(0).layout() instanceof ObjectLayout;
        if (!mayBeText) {
            doubtIfWhole(path);
        }
        return source(
                start.locate(inside),
                origin,
                origin != Origin.FIELD || isNullIfAbsent(type, inside),
                path.firstConstant());
    }

    private LookupSource field(boolean plain) {
        boolean inSchema = around.declared() == Declared.IN_SCHEMA || around.declared() == Declared.NESTED;
        Naming.Target target = targetOrNull();
        DeclaredPath own = target == null ? null : lastStepOf(target);
        if (target != null && own != null && (own.fit() == Fit.DECLARED || hasRules(written))) {
            boolean certain = own.fit() == Fit.DECLARED || !inSchema || isInOtherInput(target);
            return ownField(certain ? Origin.FIELD : Origin.KEY, target);
        }
        // Rules on a nested class may name a property of the whole input.
        for (Surroundings.Start root : plain ? around.roots() : List.<Surroundings.Start>of()) {
            DeclaredPath path = DeclaredPath.of(List.of(root.type().get()), written);
            if (path.fit() == Fit.DECLARED) {
                doubtIfWhole(path);
                return source(
                        root.locate(written),
                        Origin.FIELD,
                        isNullIfAbsent(root.type().get(), written),
                        path.firstConstant());
            }
        }
        Signature.Parameter ofSpring = plain ? around.signature().named(Surroundings.platformKey(first())) : null;
        if (ofSpring != null) {
            return inParameter(ofSpring);
        }
        // Another part of a composed schema may declare the key, which the finished tree then shows. An undeclared
        // ignored id only draws a warning, so it must never be read.
        boolean open = own != null && own.fit() == Fit.OPEN;
        return target != null && open && inSchema && narrows ? ownField(Origin.KEY, target) : unknown();
    }

    private LookupSource ownField(Origin origin, Naming.Target target) {
        TypeFit.checkOther(site, name, LookupRules::isSearchable);
        FieldRef field = site.field(name);
        return new LookupSource.OfField(
                field,
                TypeRules.conversionOf(site, name),
                named(field, origin),
                isNullIfAbsent(target) || site.ruleOf(name, Trait.NULLABLE) != null,
                lastStepOf(target).firstConstant());
    }

    private Naming.@Nullable Target targetOrNull() {
        try {
            return Doubts.unheard(() -> naming.reference(written));
        } catch (SchemaException unknown) {
            return null;
        }
    }

    private DeclaredPath lastStepOf(Naming.Target target) {
        List<Segment> path = target.path().segments();
        int last = Math.max(0, path.size() - 1);
        return DeclaredPath.of(
                naming.typesAt(new Naming.Target(new PathPattern(path.subList(0, last)), target.outer())),
                new PathPattern(path.subList(last, path.size())));
    }

    private boolean hasRules(PathPattern path) {
        return site.place().declared().contains(path);
    }

    /** A method's body and its other parameters have a tree each, so the rules for such a field are in the other one. */
    private boolean isInOtherInput(Naming.Target target) {
        List<Segment> own = site.path().segments();
        return target.outer()
                || (around.parameterDepth() == 1
                        && !own.isEmpty()
                        && target.path().segments().indexOf(own.get(0)) != 0);
    }

    /** Each object on the way may be absent too, unless it also holds the checked field. */
    private boolean isNullIfAbsent(Naming.Target target) {
        List<Segment> own = site.path().segments();
        return prefixes(target.path())
                .filter(prefix -> target.outer()
                        || prefix.size() >= own.size()
                        || !prefix.segments().equals(own.subList(0, prefix.size())))
                .allMatch(prefix -> isNullIfAbsent(lastStepOf(new Naming.Target(prefix, target.outer()))));
    }

    private boolean isNullIfAbsent(TypedPosition start, PathPattern path) {
        return prefixes(path).allMatch(prefix -> isNullIfAbsent(DeclaredPath.of(List.of(start), prefix)));
    }

    private static Stream<PathPattern> prefixes(PathPattern path) {
        return IntStream.rangeClosed(1, path.size())
                .mapToObj(end -> new PathPattern(path.segments().subList(0, end)));
    }

    /** An object that comes from Java is finished, so its nulls are what they seem. */
    private boolean isNullIfAbsent(DeclaredPath path) {
        boolean bound = site.textual() || path.holders().stream().anyMatch(TypedPosition::mapped);
        return !bound || path.isNullUnlessSent();
    }

    private void doubtIfWhole(DeclaredPath path) {
        if (path.holdsOtherValues()) {
            site.doubt(
                    "cannot use {" + name + "}, which has the type "
                            + path.types().get(0).type(),
                    "Name one value inside it, such as {" + name + ".id}.");
        }
    }

    private LookupSource source(FieldRef field, Origin origin, boolean nullIfAbsent, @Nullable String constant) {
        NamedValue named = named(field, origin);
        LookupSource.OfField source =
                new LookupSource.OfField(field, UnaryOperator.identity(), named, nullIfAbsent, constant);
        return origin == Origin.SERVER ? new LookupSource.OfFramework(source, named, new AtomicBoolean()) : source;
    }

    private LookupSource unknown() {
        return new LookupSource.Unknown(named(null, Origin.KEY));
    }

    private NamedValue named(@Nullable FieldRef field, Origin origin) {
        return named(field, origin, origin == Origin.KEY ? otherNames() : List.of());
    }

    private NamedValue named(@Nullable FieldRef field, Origin origin, List<String> otherNames) {
        return new NamedValue(
                name,
                field,
                origin,
                narrows,
                otherNames.stream().filter(other -> !other.equals(name)).toList(),
                site::mistake);
    }

    private List<String> otherNames() {
        List<String> known = new ArrayList<>(site.settings().lookupValues().keySet());
        around.signature().parameters().forEach(parameter -> known.add(parameter.name()));
        site.place().declared().forEach(path -> known.add(path.toString()));
        propertyNames(naming.typesAt(new Naming.Target(PathPattern.ROOT, false)))
                .forEach(known::add);
        return known;
    }

    private static Stream<String> propertyNames(List<TypedPosition> types) {
        return types.stream()
                .flatMap(type -> type.layout().objects())
                .flatMap(object -> object.properties().stream())
                .map(ObjectLayout.Property::name);
    }
}
