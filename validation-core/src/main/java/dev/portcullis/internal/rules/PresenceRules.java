package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Stage;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Whether a field must, may or must not be there, always or depending on other fields. */
final class PresenceRules {
    private static final Constraint REQUIRED = presence(Values::isFilled, Keywords.FILLED)
            .passing(Values::isAlwaysFilled)
            .onStrings(Values::isFilledText);
    private static final Constraint PRESENT =
            presence(value -> value != Values.ABSENT, Map.of()).passing(type -> true);
    private static final Constraint MISSING = presence(value -> value == Values.ABSENT, Keywords.of("not", Map.of()));
    private static final Constraint PROHIBITED =
            presence(value -> !Values.isFilled(value), Keywords.of("not", Keywords.FILLED));
    private static final Constraint FILLED =
            presence(value -> value == Values.ABSENT || Values.isFilled(value), Keywords.FILLED);

    private static final Map<String, Function<Site, Conditions.Stated>> BY_VALUE =
            Map.of("_if", Conditions::is, "_unless", Conditions::isNot);
    private static final Map<String, Function<Site, Conditions.Stated>> BY_ANSWER = Map.of(
            "_if_accepted", site -> Conditions.answers(site, Conditions.ACCEPTED),
            "_if_declined", site -> Conditions.answers(site, Conditions.DECLINED));
    private static final Map<String, Function<Site, Conditions.Stated>> BY_PRESENCE =
            Map.of("_with", Conditions::anyPresent, "_with_all", Conditions::allPresent);
    private static final Map<String, Function<Site, Conditions.Stated>> BY_CONTENT = Map.of(
            "_with",
            Conditions::anyFilled,
            "_with_all",
            Conditions::allFilled,
            "_without",
            site -> Conditions.allFilled(site).negate(),
            "_without_all",
            site -> Conditions.anyFilled(site).negate());

    private PresenceRules() {}

    static void addTo(Catalogue rules) {
        // An empty list was sent, so "is required" would send its client looking in the wrong place.
        Constraint required = REQUIRED.saying(Complaint.of("required"))
                .rewording(Containers::isContainer, empty -> empty.keyed("filled"));
        rules.add("required", withoutArguments(required), Trait.PRESENCE, Trait.REQUIRES, Trait.MODIFIER);
        conditionals(
                rules,
                "required",
                REQUIRED,
                List.of(Map.of("_if", Conditions::isSent, "_unless", Conditions::isNot), BY_ANSWER, BY_CONTENT),
                Trait.PRESENCE,
                Trait.REQUIRES);
        family(rules, "present", PRESENT, List.of(BY_VALUE, BY_PRESENCE), Trait.PRESENCE);
        family(
                rules,
                "missing",
                MISSING,
                List.of(BY_VALUE, BY_PRESENCE),
                Trait.PRESENCE,
                Trait.FORBIDS,
                Trait.SENT_ONLY);
        family(
                rules,
                "prohibited",
                PROHIBITED,
                List.of(BY_VALUE, BY_ANSWER),
                Trait.PRESENCE,
                Trait.FORBIDS,
                Trait.SENT_ONLY);
        answers(rules, "accepted", Conditions.ACCEPTED);
        answers(rules, "declined", Conditions.DECLINED);
        family(rules, "filled", FILLED, List.of(), Trait.PRESENCE);
        rules.add("prohibits", site -> conditional(site, PROHIBITED, Conditions.anyFilled(site)), Trait.PRESENCE);

        rules.add(
                "nullable",
                site -> flag(site, Node.Builder::nullable),
                Trait.NULLABLE,
                Trait.MODIFIER,
                Trait.INHERITED);
        rules.add("sometimes", site -> flag(site, Node.Builder::optional), Trait.OPTIONAL, Trait.MODIFIER);
        rules.add("bail", site -> flag(site, (node, when) -> node.bail()), Trait.MODIFIER);

        rules.add(
                "exclude",
                site -> flag(site, Node.Builder::excluded),
                Trait.PRESENCE,
                Trait.SENT_ONLY,
                Trait.ALWAYS_EXCLUDES);
        rules.add("exclude_if", site -> exclude(Conditions.isSent(site)), Trait.PRESENCE, Trait.SENT_ONLY);
        rules.add("exclude_unless", site -> exclude(Conditions.isNot(site)), Trait.PRESENCE, Trait.SENT_ONLY);
        rules.add("exclude_with", site -> exclude(Conditions.anyPresent(site)), Trait.PRESENCE, Trait.SENT_ONLY);
        rules.add(
                "exclude_without",
                site -> exclude(Conditions.allFilled(site).negate()),
                Trait.PRESENCE,
                Trait.SENT_ONLY);
    }

    private static Constraint presence(Judge.ByValue judge, Map<String, Object> whenPresent) {
        return Constraint.of("present", judge).at(Stage.PRESENCE).exports(whenPresent);
    }

    /** A rule that asks for yes or for no, and its conditional form. */
    private static void answers(Catalogue rules, String name, Conditions.Answer answer) {
        Constraint test = presence(answer::test, answer.json());
        Constraint always = showingAnswer(test.saying(Complaint.of(name)), answer);
        rules.add(
                name,
                site -> {
                    TypeFit.check(site.none(), answer::fits);
                    return always;
                },
                Trait.SENT_ONLY);
        rules.add(
                name + "_if",
                site -> {
                    TypeFit.check(site, answer::fits);
                    return showingAnswer(conditional(site, test, Conditions.is(site)), answer);
                },
                Trait.SENT_ONLY);
    }

    /** A value that says neither yes nor no, such as "Y", was meant as an answer, so its sender is told how to spell one. */
    private static Constraint showingAnswer(Constraint rule, Conditions.Answer answer) {
        return rule.rewording(
                value -> Values.isFilled(value) && !Conditions.ACCEPTED.test(value) && !Conditions.DECLINED.test(value),
                unclear -> unclear.keyed("in").showing("values", answer.values()));
    }

    /** A rule and its conditional forms, all with the same traits. */
    private static void family(
            Catalogue rules,
            String name,
            Constraint test,
            List<Map<String, Function<Site, Conditions.Stated>>> forms,
            Trait... traits) {
        rules.add(name, withoutArguments(test.saying(Complaint.of(name))), traits);
        conditionals(rules, name, test, forms, traits);
    }

    private static BuiltIn withoutArguments(Constraint rule) {
        return site -> {
            site.none();
            return rule;
        };
    }

    private static void conditionals(
            Catalogue rules,
            String name,
            Constraint test,
            List<Map<String, Function<Site, Conditions.Stated>>> forms,
            Trait... traits) {
        for (Map<String, Function<Site, Conditions.Stated>> form : forms) {
            form.forEach((suffix, condition) ->
                    rules.add(name + suffix, site -> conditional(site, test, condition.apply(site)), traits));
        }
    }

    private static Constraint conditional(Site site, Constraint test, Conditions.Stated stated) {
        return test.saying(stated.told().apply(Complaint.of(site.name()))).onlyIf(stated.condition());
    }

    private static Edit flag(Site site, Edit edit) {
        site.none();
        return edit;
    }

    private static Edit exclude(Conditions.Stated stated) {
        return (node, when) -> node.excluded(when.and(stated.condition()));
    }
}
