package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Interpreted;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.ScalarLayout.Sort;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Year;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What kind of value a field holds. Numbers and booleans may come as text, which the normalized data converts. */
final class TypeRules {
    private static final Map<String, Boolean> FLAGS = Map.of("true", true, "1", true, "false", false, "0", false);
    private static final Map<String, Boolean> FORM_FLAGS = Map.of("on", true, "yes", true, "off", false, "no", false);

    private static final Trait[] NUMBER_TYPE = {Trait.NUMBER, Trait.CONVERTS, Trait.ALLOWS_STRICT, Trait.INHERITED};

    private TypeRules() {}

    static void addTo(Catalogue rules) {
        rules.add("string", TypeRules::string, Trait.TEXT, Trait.ALLOWS_STRICT, Trait.INHERITED);
        rules.add(
                "integer",
                site -> converting(site, integer(site)),
                Trait.WHOLE_NUMBER,
                Trait.NUMBER,
                Trait.CONVERTS,
                Trait.ALLOWS_STRICT,
                Trait.INHERITED);
        rules.add("numeric", site -> converting(site, numeric(site)), NUMBER_TYPE);
        rules.add("decimal", site -> converting(site, decimal(site)), NUMBER_TYPE);
        rules.add(
                "boolean", site -> converting(site, flag(site)), Trait.CONVERTS, Trait.ALLOWS_STRICT, Trait.INHERITED);
        rules.add("strict", TypeRules::strict, Trait.INHERITED);
        ContainerTypeRules.addTo(rules);
        ClassRules.addTo(rules);
        rules.alias("string", "str");
        rules.alias("integer", "int");
        rules.alias("numeric", "float", "number");
        rules.alias("boolean", "bool");
    }

    private static Constraint string(Site site) {
        TypeFit.kinds(site.none(), Kind.TEXT);
        return type(site, value -> Kind.of(Interpreted.asSent(value)) == Kind.TEXT)
                .passing(type -> type != Interpreted.class && Kind.ofClass(type) == Kind.TEXT)
                .exports(Keywords.of("type", "string"));
    }

    static Constraint type(Site site, Judge.ByValue judge) {
        return Constraint.of(site.name(), judge).at(Stage.TYPE);
    }

    private static Edit strict(Site site) {
        if (site.none().beside(Trait.ALLOWS_STRICT) == null) {
            throw site.mistake("has no type to be strict about", "Put it beside integer, numeric or boolean.");
        }
        return Edit.NOTHING;
    }

    private static boolean isStrict(Site site) {
        return !site.options("strict").isEmpty() || site.besideBuiltIn("strict") != null;
    }

    private static void expectNumber(Site site, boolean orText) {
        if (orText) {
            TypeFit.number(site);
        } else {
            TypeFit.kinds(site, Kind.NUMBER);
        }
    }

    private static Constraint integer(Site site) {
        boolean text = !isStrict(site);
        expectNumber(site, text);
        Numbers numbers = site.numbers();
        return type(site, value -> Numbers.isSmall(value) || isInteger(value, text, numbers))
                .passing(Numbers::isSmallClass)
                .exports(Keywords.of("type", "integer"));
    }

    private static boolean isInteger(@Nullable Object value, boolean text, Numbers numbers) {
        if (value instanceof Number number) {
            BigDecimal exact = numbers.exact(number);
            return exact != null && Numbers.isWhole(exact);
        }
        return text && isPlain(value, "eE.") && numbers.read(value) != null;
    }

    private static boolean isPlain(@Nullable Object value, String unwanted) {
        return value instanceof Character
                || (value instanceof CharSequence text && text.chars().noneMatch(c -> unwanted.indexOf(c) >= 0));
    }

    private static Constraint numeric(Site site) {
        boolean text = !isStrict(site);
        expectNumber(site, text);
        Numbers numbers = site.numbers();
        return type(
                        site,
                        value -> value instanceof Number number
                                ? numbers.isFinite(number)
                                : text && numbers.read(value) != null)
                .passing(Numbers::isSmallClass)
                .exports(Keywords.of("type", "number"));
    }

    private static Constraint decimal(Site site) {
        int count = site.expect(0, 2).all().size();
        int least = count == 0 ? 0 : site.integer(0);
        int most = count == 0 ? Integer.MAX_VALUE : site.integer(count - 1);
        if (least < 0 || most < least) {
            throw site.mistake(
                    "allows no number of decimal places", "Write the smaller count first, as in decimal:0,2.");
        }
        boolean text = site.besideBuiltIn("strict") == null;
        expectNumber(site, text);
        FieldType declared = FieldType.of(site);
        boolean floating = declared.scalar() == Double.class || declared.scalar() == Float.class;
        boolean whole = declared.is(Sort.INTEGER) || declared.is(Sort.CHARACTER) || declared.scalar() == Year.class;
        if (least > 0 && (whole || (floating && !declared.mapped()))) {
            site.doubt(
                    "asks for decimal places, which " + declared + " does not keep",
                    "Write decimal:0," + most + ", or declare a BigDecimal.");
        }
        Numbers numbers = site.numbers();
        Constraint decimal = type(site, value -> {
            BigDecimal number = value instanceof Number || (text && isPlain(value, "eE")) ? numbers.read(value) : null;
            if (number == null) {
                return false;
            }
            // A double has no trailing zeros of its own; the ".0" of a whole one is only how Java prints it.
            boolean binary = value instanceof Double || value instanceof Float;
            int places = Math.max(0, (binary ? number.stripTrailingZeros() : number).scale());
            return places >= least && places <= most;
        });
        Map<String, Object> json = Keywords.of("type", "number");
        if (count == 0) {
            return decimal.exports(json);
        }
        return decimal.with("min", least)
                .with("max", most)
                .as(least == most ? "exact" : "range")
                .exportsLoosely(json);
    }

    private static Constraint flag(Site site) {
        boolean strict = isStrict(site);
        boolean textual = site.textual();
        TypeFit.check(
                site,
                type -> TypeFit.hasAny(type, Kind.BOOLEAN)
                        || (!strict
                                && (type.is(Sort.INTEGER) || type.canSpell(text -> toBoolean(text, textual) != null))));
        return type(site, value -> value instanceof Boolean || (!strict && toBoolean(value, textual) != null))
                .exports(Keywords.of("type", "boolean"));
    }

    private static @Nullable Boolean toBoolean(@Nullable Object value, boolean textual) {
        if (value instanceof CharSequence || value instanceof Character || Numbers.isSmall(value)) {
            String text = String.valueOf(value);
            return textual && FORM_FLAGS.containsKey(text) ? FORM_FLAGS.get(text) : FLAGS.get(text);
        }
        return null;
    }

    private static Edit converting(Site site, Constraint type) {
        UnaryOperator<Object> conversion = conversionBy(site);
        if (!holdsResult(site)) {
            return site.together(List.of(type));
        }
        Judge.ByValue judge = (Judge.ByValue) type.judge();
        Rewrite output = Rewrite.of(
                        site.name(),
                        (value, scope) -> value != null && judge.test(value) ? conversion.apply(value) : value)
                .as(Rewrite.Role.CONVERSION);
        return (node, when) ->
                node.add(type.onlyIf(when).writtenAs(site.call().text())).output(output.onlyIf(when));
    }

    /** An int that passes {@code boolean} stays an int, and a Year that passes {@code integer} stays a Year. */
    private static boolean holdsResult(Site site) {
        FieldType declared = FieldType.of(site);
        if (!(declared.layout() instanceof ScalarLayout) || declared.is(Sort.TEXT)) {
            return true;
        }
        return site.isBuiltIn("boolean") ? declared.is(Sort.BOOLEAN) : Kind.ofClass(declared.scalar()) == Kind.NUMBER;
    }

    /** What the type rule beside a rule makes of a value that it passed. */
    static UnaryOperator<Object> conversion(Site site) {
        return conversionBy(site.beside(Trait.CONVERTS));
    }

    /** What the type rule of the field that an argument names makes of that field's value. */
    static UnaryOperator<Object> conversionOf(Site site, String field) {
        return conversionBy(site.ruleOf(field, Trait.CONVERTS));
    }

    static UnaryOperator<Object> conversionBy(@Nullable Site type) {
        if (type == null) {
            return value -> value;
        }
        if (type.isBuiltIn("boolean")) {
            boolean textual = type.textual();
            return value -> Objects.<Object>requireNonNullElse(toBoolean(value, textual), value);
        }
        Numbers numbers = type.numbers();
        boolean whole = type.isBuiltIn("integer");
        return value -> {
            if (value instanceof Number && (!whole || Numbers.isSmall(value) || value instanceof BigInteger)) {
                return value;
            }
            BigDecimal number = numbers.read(value);
            if (number == null) {
                return value;
            }
            return (whole || number.scale() == 0) && Numbers.isCompact(number) ? Numbers.narrowest(number) : number;
        };
    }
}
