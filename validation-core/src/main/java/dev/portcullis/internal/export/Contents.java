package dev.portcullis.internal.export;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The clauses on the values inside a map or list. The guards of their demands move up one level here. */
record Contents(Exporter exporter, Absence absence, Changes changes) {
    List<Demand> of(Clause.Fields fields) {
        List<Demand> demands = new ArrayList<>();
        Map<String, Fragment> properties = new LinkedHashMap<>();
        boolean closed = fields.others() != null || fields.unknown() == UnknownFields.REJECT;
        fields.named().forEach((name, node) -> {
            UnaryOperator<Fragment> step = schema -> Steps.member(name, schema, fields.byPath());
            Changes inside = changes.inside(name);
            List<Demand> present = exporter.demands(node, inside);
            // Naming a member in "properties" would count as evaluating it.
            if (closed || !present.get(0).schema().isTrue() || !node.onlyAsksForPresence()) {
                properties.put(name, present.get(0).schema());
            }
            present.stream()
                    .filter(demand -> demand.isPending() || (fields.byPath() && Containers.index(name) >= 0))
                    .forEach(demand -> demands.add(demand.lifted(name, step.apply(demand.schema()), step)));
            demands.addAll(whenAbsent(absence.of(node, inside), name, Steps.present(name, fields.byPath()), step));
            if (fields.byPath()
                    && !inside.isOpaque()
                    && (inside.with(node).maySupply() || inside.with(node).mayCreate())) {
                // Nothing can be filled into a value that is no container.
                Fragment container = Steps.present(name, true).keeping("type"::equals);
                demands.addAll(whenAbsent(new Absence(null).of(node, inside), name, container, step));
            }
        });
        demands.add(
                0,
                Demand.of(
                        unnamed(fields, properties.isEmpty() ? Fragment.TRUE : Fragment.of("properties", properties))));
        return demands;
    }

    private static List<Demand> whenAbsent(
            List<Demand> demands, String name, Fragment present, UnaryOperator<Fragment> step) {
        return demands.stream()
                .filter(demand -> !demand.schema().isTrue())
                .map(demand ->
                        demand.lifted(name, demand.schema().isFalse() ? present : step.apply(demand.schema()), step))
                .toList();
    }

    private Fragment unnamed(Clause.Fields fields, Fragment named) {
        Map<String, Fragment> patterns = new LinkedHashMap<>();
        List<String> unsaid = new ArrayList<>();
        for (Clause.Patterned entry : fields.patterns()) {
            String ecma = entry.pattern().ecma();
            if (ecma == null) {
                unsaid.add("keys:" + entry.pattern().source());
            } else {
                patterns.merge(ecma, any(entry.node()), Fragment::and);
            }
        }
        Fragment schema = patterns.isEmpty() ? named : named.with("patternProperties", patterns);
        if (fields.unknown() == UnknownFields.REJECT && (changes.isOpaque() || changes.purges())) {
            unsaid.add("unknown_fields:reject");
        } else if (unsaid.isEmpty() && fields.unknown() == UnknownFields.REJECT) {
            schema = schema.with("additionalProperties", Fragment.FALSE);
        } else if (unsaid.isEmpty() && fields.others() != null) {
            schema = schema.with("additionalProperties", any(fields.others()));
        }
        return schema.and(Fragment.unsaid(unsaid));
    }

    List<Demand> of(Clause.Each each) {
        UnaryOperator<Fragment> step = schema -> {
            Fragment items = each.items() ? Fragment.of("items", schema) : Fragment.TRUE;
            items = each.items() && each.from() > 0
                    ? items.with("prefixItems", Collections.nCopies(each.from(), Fragment.TRUE))
                    : items;
            return each.members() ? items.with("additionalProperties", schema) : items;
        };
        List<Demand> demands = new ArrayList<>();
        exporter.demands(each.node(), changes.inside(null))
                .forEach(demand -> demands.add(demand.lifted(null, step.apply(demand.schema()), step)));
        if (changes.addsMembers()) {
            demands.add(Demand.unsaid("default"));
        }
        return demands;
    }

    List<Demand> of(Clause.Positions positions) {
        List<Demand> demands = new ArrayList<>();
        List<Fragment> items = new ArrayList<>();
        for (Node node : positions.nodes()) {
            int index = items.size();
            String name = Integer.toString(index);
            UnaryOperator<Fragment> step = schema -> Steps.item(index, schema);
            List<Demand> present = exporter.demands(node, changes.inside(name));
            items.add(present.get(0).schema());
            present.stream()
                    .skip(1)
                    .forEach(demand -> demands.add(demand.lifted(name, step.apply(demand.schema()), step)));
            demands.addAll(
                    whenAbsent(absence.of(node, changes.inside(name)), name, Fragment.of("minItems", index + 1), step));
        }
        demands.add(0, Demand.of(items.isEmpty() ? Fragment.TRUE : Fragment.of("prefixItems", items)));
        return demands;
    }

    Demand of(Clause.Keys keys) {
        Fragment names = Demand.settled(exporter.demands(keys.node(), changes.ofKeys()));
        Fragment schema = names.isTrue() ? names : Fragment.of("propertyNames", names);
        return Demand.of(changes.addsMembers() ? schema.and(Fragment.unsaid(List.of("default"))) : schema);
    }

    Demand of(Clause.Contains contains) {
        Fragment item = any(contains.node());
        Fragment schema = Fragment.of("contains", item);
        schema = contains.least() == 1 ? schema : schema.with("minContains", contains.least());
        if (contains.most() == Integer.MAX_VALUE) {
            return Demand.of(schema);
        }
        return Demand.of(
                exporter.isExact(item)
                        ? schema.with("maxContains", contains.most())
                        : schema.and(Fragment.unsaid(List.of("contains:max=" + contains.most()))));
    }

    /** Where something is left unsaid, the rest of the schema may not evaluate all that the rules do. */
    Fragment added(Clause.Unevaluated unevaluated, Fragment rest) {
        String keyword = unevaluated.items() ? "unevaluatedItems" : "unevaluatedProperties";
        Fragment own = rest.has(keyword) ? Fragment.of("allOf", List.of(rest)) : rest;
        return exporter.isExact(rest)
                ? own.with(keyword, any(unevaluated.node()))
                : rest.and(Fragment.unsaid(List.of(keyword)));
    }

    private Fragment any(Node node) {
        return Demand.settled(exporter.demands(node, changes.inside(null)));
    }
}
