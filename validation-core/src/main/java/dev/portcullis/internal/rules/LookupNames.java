package dev.portcullis.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.PathPattern.Segment;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.rules.Surroundings.Declared;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.PropertyPaths;
import dev.portcullis.internal.type.TypedPosition;
import dev.portcullis.spi.LookupValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a {@code {name}} in a look-up stands for: a value that the application supplies, else a parameter, else a
 * declared field. That follows from the declarations alone, so a client cannot put a key of its own in that place.
 */
final class LookupNames {
    private final Site site;
    private final Naming naming;
    private final Surroundings around;

    /** What the types along a path say of it. */
    private enum Fit {
        DECLARED,
        /** It leads into a map, or into a value of which nothing is known. */
        OPEN,
        WRONG
    }

    LookupNames(Site site) {
        this.site = site;
        this.naming = site.compilation().naming();
        this.around = site.compilation().surroundings();
    }

    /** The source of a condition's value. */
    LookupSource ofCondition(String name) {
        LookupSource outside = outsideTheData(name);
        return outside != null ? outside : field(name);
    }

    /** The source of an ignored id, which may be any field that {@code ignore:field} can name. */
    LookupSource ofIgnoredId(String name) {
        LookupSource outside = outsideTheData(name);
        return outside != null ? outside : new LookupSource.OfField(site.field(name), true);
    }

    private @Nullable LookupSource outsideTheData(String name) {
        PathPattern written = PathPattern.parse(name);
        LookupValue supplier = site.settings().lookupValues().get(name);
        if (supplier == null) {
            return parameter(name, written);
        }
        if (around.parameter(written) != null || around.declaredField(written) != null || site.isField(name)) {
            site.doubt(
                    "takes {" + name + "} from the LookupValue of that name, and not from the parameter or field",
                    "Rename one of the two.");
        }
        return new LookupSource.Supplied(name, supplier);
    }

    private @Nullable LookupSource parameter(String name, PathPattern written) {
        FieldRef fixed = around.partOfEnvelope(written);
        Signature.Parameter parameter = written.size() == 0 || around.meansPropertyOfNamesake(written)
                ? null
                : around.signature().named(written.segments().get(0).name());
        if (fixed != null || parameter == null) {
            fixed = fixed == null ? around.header(written) : fixed;
            return fixed == null ? null : new LookupSource.OfField(fixed, false);
        }
        if (written.segments().contains(Segment.ANY)) {
            // The * takes the index of the checked field, which only that field's own naming knows.
            return null;
        }
        PathPattern inside = new PathPattern(written.segments().subList(1, written.size()));
        List<TypedPosition> types = List.of(parameter.type().get());
        Fit fit = fit(types, PropertyPaths.inData(types, inside));
        // No client chooses the keys inside what the framework supplies, such as a token's claims.
        boolean known = !parameter.checked() || hasRules(written) || (parameter.unnamed() && hasRules(inside));
        return fit == Fit.DECLARED || (fit == Fit.OPEN && known)
                ? single(
                        name,
                        requireNonNull(around.parameter(written)),
                        parameter.checked() && inside.size() > 0,
                        typesAt(types, inside))
                : new LookupSource.Unknown(undeclared(name));
    }

    private LookupSource field(String name) {
        PathPattern written = PathPattern.parse(name);
        boolean inSchema = around.declared() == Declared.IN_SCHEMA || around.declared() == Declared.NESTED;
        Naming.Target target = targetOrNull(written);
        if (target != null && (inSchema || isProperty(target) || hasRules(written))) {
            boolean certain = isProperty(target) || (hasRules(written) && (!inSchema || isInOtherInput(target)));
            TypeFit.checkOther(site, name, LookupRules::isSearchable);
            return new LookupSource.OfField(
                    site.field(name), true, TypeRules.conversionOf(site, name), certain ? null : undeclared(name));
        }
        // Rules on a nested class may name a property of the whole input.
        for (Surroundings.Start root : around.roots()) {
            List<TypedPosition> types = List.of(root.type().get());
            if (!written.segments().contains(Segment.ANY)
                    && fit(types, PropertyPaths.inData(types, written)) == Fit.DECLARED) {
                return single(name, root.locate(written), true, typesAt(types, written));
            }
        }
        return new LookupSource.Unknown(undeclared(name));
    }

    private Naming.@Nullable Target targetOrNull(PathPattern written) {
        try {
            return Doubts.unheard(() -> naming.reference(written));
        } catch (SchemaException unknown) {
            return null;
        }
    }

    private boolean hasRules(PathPattern written) {
        return site.place().declared().contains(written);
    }

    /** A method's body and its other parameters have a tree each, so the rules for such a field are in the other one. */
    private boolean isInOtherInput(Naming.Target target) {
        List<Segment> own = site.path().segments();
        return target.outer()
                || (around.parameterDepth() == 1
                        && !own.isEmpty()
                        && target.path().segments().indexOf(own.get(0)) != 0);
    }

    private boolean isProperty(Naming.Target target) {
        List<Segment> path = target.path().segments();
        if (path.isEmpty()) {
            return false;
        }
        PathPattern holder = new PathPattern(path.subList(0, path.size() - 1));
        return fit(
                        naming.typesAt(new Naming.Target(holder, target.outer())),
                        PathPattern.ROOT.plus(path.get(path.size() - 1)))
                == Fit.DECLARED;
    }

    private static Fit fit(List<TypedPosition> types, PathPattern inData) {
        List<TypedPosition> holders = types;
        for (Segment segment : inData.segments()) {
            if (!PropertyPaths.declares(holders, PathPattern.ROOT.plus(segment))) {
                return holders.stream().anyMatch(LookupNames::takesAnyKey) ? Fit.OPEN : Fit.WRONG;
            }
            holders = inside(holders, segment);
        }
        return Fit.DECLARED;
    }

    private static boolean takesAnyKey(TypedPosition type) {
        Layout layout = type.layout();
        return layout instanceof Layout.Anything
                || layout instanceof Layout.Opaque
                || layout instanceof Layout.Dictionary
                || layout.anyObject(object -> object.others() != null);
    }

    private static List<TypedPosition> typesAt(List<TypedPosition> types, PathPattern written) {
        List<TypedPosition> found = types;
        for (Segment segment : PropertyPaths.inData(types, written).segments()) {
            found = inside(found, segment);
        }
        return found;
    }

    private static List<TypedPosition> inside(List<TypedPosition> holders, Segment segment) {
        return holders.stream()
                .flatMap(holder -> holder.inside(segment.name()).stream())
                .toList();
    }

    private LookupSource single(String name, FieldRef field, boolean inData, List<TypedPosition> types) {
        if (!types.isEmpty() && types.stream().allMatch(LookupNames::holdsOtherValues)) {
            site.doubt(
                    "cannot use {" + name + "}, which has the type "
                            + types.get(0).type(),
                    "Name one value inside it, such as {" + name + ".id}.");
        }
        return new LookupSource.OfField(field, inData);
    }

    private static boolean holdsOtherValues(TypedPosition type) {
        return !type.layout().positions().isEmpty();
    }

    private SchemaException undeclared(String name) {
        List<String> known = new ArrayList<>(site.settings().lookupValues().keySet());
        around.signature().parameters().forEach(parameter -> known.add(parameter.name()));
        site.place().declared().forEach(path -> known.add(path.toString()));
        naming.typesAt(new Naming.Target(PathPattern.ROOT, false)).stream()
                .flatMap(type -> type.layout().objects())
                .forEach(object -> object.properties().forEach(property -> known.add(property.name())));
        known.removeIf(name::equals);
        return site.mistake(
                "has {" + name + "}, which is no parameter, declared field or LookupValue",
                Spelling.didYouMean(
                        name,
                        known,
                        "Take it as a parameter, give the field a rule, or supply a LookupValue of that name."));
    }
}
