package dev.portcullis.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Precondition;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.TypedPosition;
import dev.portcullis.spi.Lookups;
import dev.portcullis.spi.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Whether stored data has a value. On a list, each item is looked up. */
final class LookupRules {
    private LookupRules() {}

    static void addTo(Catalogue rules) {
        rules.add("exists", site -> search(site, true));
        rules.add("unique", site -> site.all().isEmpty() ? MembershipRules.distinct(site) : search(site, false));
    }

    private static Step search(Site site, boolean wanted) {
        LookupArguments arguments = LookupArguments.of(site, !wanted);

        LookupSource ignoredId = arguments.ignored() == null
                ? null
                : ignoredId(site, arguments.ignored().id());
        List<LookupSearch.Filter> filters = arguments.conditions().stream()
                .map(where -> filter(site, where))
                .toList();
        Lookups.FilteredColumn column = column(
                site,
                arguments,
                filters.stream().map(LookupSearch.Filter::condition).toList());
        filters.forEach(filter -> doubtUnfitConstant(site, arguments, filter, filters));
        TypeFit.check(site, type -> isSearchable(type.layout() instanceof Layout.Sequence ? type.items() : type));
        Constraint lookup = Constraint.lookup(
                site.name(),
                new LookupSearch(column, ignoredId, filters, wanted, TypeRules.conversion(site), site.limits()));
        if (!wanted) {
            lookup = lookup.rewording(value -> Kind.of(value) == Kind.LIST, ofList -> ofList.as("items"));
        }
        List<Constraint> steps = preconditions(lookup, filters, wanted, site.limits());
        steps.add(lookup);
        return steps.size() == 1 ? lookup : site.together(steps);
    }

    private static List<Constraint> preconditions(
            Constraint lookup, List<LookupSearch.Filter> filters, boolean wanted, Limits limits) {
        List<Constraint> preconditions = new ArrayList<>();
        List<LookupSource> read = new ArrayList<>();
        for (LookupSearch.Filter filter : filters) {
            if (filter.source() instanceof LookupSource.OfFramework source) {
                read.add(source);
            } else if (filter.source() instanceof LookupSource.OfField source) {
                read.add(source);
                // Without the value, unique searches the rows that have null, which is right only if the new row will.
                if (wanted || !source.nullIfAbsent()) {
                    preconditions.add(Precondition.sent(lookup, source.field(), !wanted));
                }
            }
        }
        if (!read.isEmpty()) {
            preconditions.add(Precondition.checkable(
                    lookup,
                    scope -> read.stream()
                            .allMatch(source -> source.read(scope, limits).usable())));
        }
        return preconditions;
    }

    /** JPA stores an enum as its ordinal by default. Its name would then match no row, and unique would always pass. */
    private static void doubtUnfitConstant(
            Site site, LookupArguments arguments, LookupSearch.Filter filter, List<LookupSearch.Filter> all) {
        if (filter.source() instanceof LookupSource.OfField source && source.constant() != null) {
            String name = filter.condition().column();
            try {
                Lookups.Condition trial = new Lookups.Condition(name, Lookups.Operator.EQUALS, source.constant());
                List<Lookups.Condition> conditions = all.stream()
                        .map(each -> each.equals(filter) ? trial : each.condition())
                        .toList();
                Doubts.unheard(() -> column(site, arguments, conditions));
            } catch (SchemaException unfit) {
                site.doubt(
                        "compares the column " + name + " with an enum, but it cannot hold " + source.constant(),
                        "Store the constants by name, or search a view that has their names.");
            }
        }
    }

    static boolean isSearchable(FieldType type) {
        return TypeFit.hasAny(type, Kind.TEXT, Kind.NUMBER, Kind.BOOLEAN, Kind.DATE);
    }

    private static LookupSource ignoredId(Site site, LookupArguments.Term id) {
        if (id instanceof LookupArguments.Literal literal) {
            return new LookupSource.Constant(LookupSource.Reading.of(literal.text(), site.limits()));
        }
        if (id instanceof LookupArguments.Field field) {
            doubtIfBodyHidesParameter(site, field.path());
            return new LookupSource.OfField(site.field(field.path()), UnaryOperator.identity(), null, true, null);
        }
        return new LookupName(site, ((LookupArguments.Name) id).name(), false).source();
    }

    /** In {@code @Rules} a plain path means a property, so a body's id would take the place of the one in the URL. */
    private static void doubtIfBodyHidesParameter(Site site, String path) {
        Surroundings around = site.compilation().surroundings();
        Signature.Parameter parameter = around.signature().named(path);
        if (parameter == null || parameter.unnamed() || around.declared() == Surroundings.Declared.IN_SCHEMA) {
            return;
        }
        List<TypedPosition> holders = site.compilation().naming().typesAt(new Naming.Target(PathPattern.ROOT, false));
        boolean onRoot = around.roots().stream()
                .anyMatch(root -> holders.stream()
                        .anyMatch(holder ->
                                holder.type().raw() == root.type().get().type().raw()));
        if (onRoot && site.field(path).up() > 0) {
            site.doubt(
                    "leaves out the row whose id is the property \"" + path + "\", and not the parameter of that name",
                    "Write ignore:{" + path + "} for the parameter.");
        }
    }

    private static LookupSearch.Filter filter(Site site, LookupArguments.Where where) {
        String text = where.value() instanceof LookupArguments.Literal literal ? literal.text() : null;
        return new LookupSearch.Filter(
                new Lookups.Condition(where.column(), where.operator(), text),
                where.value() instanceof LookupArguments.Name name
                        ? new LookupName(site, name.name(), true).source()
                        : null);
    }

    private static Lookups.FilteredColumn column(
            Site site, LookupArguments arguments, List<Lookups.Condition> conditions) {
        String table = arguments.table();
        String column =
                arguments.column() == null ? LookupArguments.identifier(site, fieldName(site)) : arguments.column();
        String idColumn =
                arguments.ignored() == null ? null : arguments.ignored().idColumn();
        Lookups lookups = site.settings().lookups();
        if (lookups == null) {
            throw site.mistake(
                    "has no stored data to search",
                    "Give a Lookups to Portcullis.builder().lookups(…), or in Spring add a DataSource or an R2DBC"
                            + " ConnectionFactory.");
        }
        try {
            // A store does not know where the rule stands that it has doubts about.
            return Doubts.located(
                    doubt -> doubt.location().isEmpty()
                            ? new SchemaException(site.place().location(), doubt.problem(), doubt.remedy())
                            : doubt,
                    () -> conditions.isEmpty()
                            ? unfiltered(lookups.column(table, column, idColumn))
                            : filtered(site, () -> lookups.filteredColumn(table, column, idColumn, conditions)));
        } catch (IllegalArgumentException unknown) {
            throw site.mistake(
                    "cannot be used: " + unknown.getMessage(),
                    conditions.isEmpty()
                            ? "Name a table and columns that exist."
                            : "Name a table and columns that exist, and text that fits them. A {name} needs its braces.");
        }
    }

    private static Lookups.FilteredColumn unfiltered(Lookups.Column column) {
        return queries -> column.find(queries.stream()
                .map(query -> new Lookups.Query(query.value(), query.ignoredId()))
                .toList());
    }

    private static Lookups.FilteredColumn filtered(Site site, Supplier<Lookups.FilteredColumn> preparation) {
        try {
            return requireNonNull(
                    preparation.get(), "The application's Lookups has returned null from filteredColumn.");
        } catch (UnsupportedOperationException noConditions) {
            throw site.mistake(
                    "has conditions, which the application's Lookups does not take",
                    "Override filteredColumn in it, or remove the conditions.");
        }
    }

    private static String fieldName(Site site) {
        return site.path().segments().stream()
                .filter(segment -> !segment.wildcard() && Containers.index(segment.name()) < 0)
                .reduce((outer, inner) -> inner)
                .map(PathPattern.Segment::name)
                .or(site::rootName)
                .orElseThrow(() -> site.mistake(
                        "stands on a value without a name", "Name the column: " + site.name() + ":<table>,<column>."));
    }
}
