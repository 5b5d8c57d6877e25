package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the causes of a choice that no branch has passed: the failures of the branch that the value was meant for. It goes
 * by the value's {@linkplain Tag tags}, and then by its {@linkplain BranchDistance distance} from each form that is left.
 */
final class ClosestBranch {
    private final List<NodeOp> branches;
    private final String schemaPath;

    // These are made at the first failure, so valid data pays nothing. Threads may race, and make equal ones.
    private volatile @Nullable List<BranchOutline> outlines;
    private volatile @Nullable List<Tag> tags;
    private volatile @Nullable List<AllowedValues> constants;

    /**
     * The causes, as far as they are known.
     *
     * @param unfinished the position of the branch that must be run to get all of them, or -1
     */
    record Found(List<Failure> causes, int unfinished) {
        static Found only(List<Failure> causes) {
            return new Found(causes, -1);
        }
    }

    ClosestBranch(List<NodeOp> branches, String schemaPath) {
        this.branches = branches;
        this.schemaPath = schemaPath;
    }

    List<BranchOutline> outlines() {
        List<BranchOutline> known = outlines;
        if (known == null) {
            known = IntStream.range(0, branches.size())
                    .mapToObj(i -> BranchOutline.of(i, branches.get(i)))
                    .flatMap(List::stream)
                    .toList();
            outlines = known;
        }
        return known;
    }

    private List<Tag> tags() {
        List<Tag> known = tags;
        if (known == null) {
            known = Tag.findIn(outlines());
            tags = known;
        }
        return known;
    }

    /** All that the choice allows, if each of its branches lists constants; otherwise null. */
    @Nullable
    AllowedValues constants() {
        List<AllowedValues> known = constants;
        if (known == null) {
            List<AllowedValues> each = branches.stream()
                    .map(branch -> AllowedValues.of(BranchOutline.withIncluded(List.of(branch))))
                    .takeWhile(Objects::nonNull)
                    .toList();
            known = each.size() < branches.size() ? List.of() : List.of(AllowedValues.union(each));
            constants = known;
        }
        return known.isEmpty() ? null : known.get(0);
    }

    /** {@code versions} has the run's current value as each branch has prepared it. */
    Found find(List<@Nullable Object> versions, Run run) {
        return branches.isEmpty() ? Found.only(List.of()) : new Search(versions, run).find();
    }

    /** The search for one value. */
    private final class Search {
        private final List<@Nullable Object> versions;
        private final Run run;
        private final Map<Integer, Found> trials = new HashMap<>();

        /** The forms that the value may be meant for. */
        private List<BranchOutline> forms = outlines();

        Search(List<@Nullable Object> versions, Run run) {
            this.versions = versions;
            this.run = run;
        }

        Found find() {
            List<Tag> unknown = narrowByTags();
            // Without a legal tag there is no telling what else is wrong.
            for (Tag tag : unknown) {
                if (forms.stream().allMatch(tag::isIn) && hasSeveralLists(tag)) {
                    return listing(tag, formsToList(tag), forms.get(0));
                }
            }

            BranchOutline closest = closest();
            for (Tag tag : tags()) {
                if (tag.divides()
                        && tag.isIn(closest)
                        && (unknown.contains(tag) || isMissing(tag, closest))
                        && hasSeveralLists(tag)) {
                    return listing(tag, formsToList(tag), closest);
                }
            }
            return isNoConstant(closest) ? listing(Tag.WHOLE_VALUE, forms, closest) : failuresOf(closest);
        }

        private Found listing(Tag tag, List<BranchOutline> listed, BranchOutline closest) {
            return Found.only(List.of(tag.failure(listed, valueFor(closest), schemaPath, run)));
        }

        /** Keeps the forms that the tags point to, and returns the tags whose values none of those allows. */
        private List<Tag> narrowByTags() {
            List<Tag> unknown = new ArrayList<>(0);
            for (Tag tag : sentTags()) {
                Predicate<BranchOutline> allows = form -> tag.isAllowedBy(form, valueFor(form));
                Predicate<BranchOutline> names =
                        form -> form.members().contains(tag.names().get(0));
                if (forms.stream().anyMatch(allows)) {
                    keep(allows.or(form -> !tag.isIn(form) && (!isMain(tag) || outweighs(form, tag))));
                } else if (tag.divides()
                        && forms.stream()
                                .anyMatch(form -> tag.isIn(form) && tag.valueIn(valueFor(form)) != Values.ABSENT)) {
                    Predicate<BranchOutline> accepts = form -> acceptsByRules(form, tag);
                    if (forms.stream().anyMatch(accepts)) {
                        keep(accepts);
                        continue;
                    }
                    unknown.add(tag);
                    if (isMain(tag)) {
                        keep(names);
                    }
                }
            }
            return unknown;
        }

        /** A wide choice may have a tag for each form, and to hold each against all forms would take too long. */
        private List<Tag> sentTags() {
            Set<@Nullable Object> values = Collections.newSetFromMap(new IdentityHashMap<>(2));
            values.addAll(versions);
            return tags().stream()
                    .filter(tag -> values.stream().anyMatch(value -> tag.valueIn(value) != Values.ABSENT))
                    .toList();
        }

        /** A constant that only marks another form may be a stray member, if all that this form requires is there. */
        private boolean outweighs(BranchOutline form, Tag tag) {
            return !tag.divides()
                    && !form.required().isEmpty()
                    && form.missingIn(valueFor(form)).isEmpty();
        }

        /** Whether the tag is legal in a form that describes its values without listing them, as a pattern does. */
        private boolean acceptsByRules(BranchOutline form, Tag tag) {
            String name = tag.names().get(0);
            return tag.names().size() == 1
                    && !tag.isIn(form)
                    && form.restricted().contains(name)
                    && !BranchDistance.failsAt(name, trial(form).causes, run.depth());
        }

        private Found trial(BranchOutline form) {
            return trials.computeIfAbsent(form.branch(), this::compare);
        }

        private void keep(Predicate<BranchOutline> wanted) {
            forms = forms.stream().filter(wanted).toList();
        }

        private boolean isMain(Tag tag) {
            return tag.names().size() == 1 && tag.equals(tags().get(0));
        }

        /** The values of a further tag depend on the main one. */
        private List<BranchOutline> formsToList(Tag tag) {
            return tags().indexOf(tag) == 0 ? outlines() : forms;
        }

        /** Once only one list of values is left, the member is wrong like any other. */
        private boolean hasSeveralLists(Tag tag) {
            return formsToList(tag).stream().filter(tag::isIn).count() > 1;
        }

        private boolean isMissing(Tag tag, BranchOutline form) {
            return tag.names().size() == 1
                    && form.required().contains(tag.names().get(0))
                    && Kind.of(Rejected.original(valueFor(form))) == Kind.MAP
                    && tag.valueIn(valueFor(form)) == Values.ABSENT;
        }

        /** Whether the value should have been a constant, of which other forms have more. */
        private boolean isNoConstant(BranchOutline closest) {
            Tag whole = Tag.WHOLE_VALUE;
            return whole.isIn(closest)
                    && hasSeveralLists(whole)
                    && valueFor(closest) != Values.ABSENT
                    && forms.stream().noneMatch(form -> whole.isAllowedBy(form, valueFor(form)));
        }

        private @Nullable Object valueFor(BranchOutline form) {
            return versions.get(form.branch());
        }

        private BranchOutline closest() {
            BranchOutline closest = forms.get(0);
            if (forms.size() == 1) {
                return closest;
            }
            BranchDistance least = null;
            for (BranchOutline form : forms) {
                List<Failure> failures = trial(form).causes;
                BranchDistance distance = BranchDistance.of(form, valueFor(form), failures, run.depth());
                // A branch has no failures if it waits for a look-up.
                if (!failures.isEmpty() && (least == null || distance.compareTo(least) < 0)) {
                    least = distance;
                    closest = form;
                }
            }
            return closest;
        }

        /** Runs a branch without explaining the choices inside the value, or each level would multiply the work. */
        private Found compare(int branch) {
            CauseBudget budget = run.causeBudget;
            int outer = budget.deepestChoice;
            long skipped = budget.skippedChoices;
            budget.deepestChoice = run.depth();
            try {
                List<Failure> failures = run.explain(branches.get(branch), versions.get(branch));
                return new Found(failures, budget.skippedChoices == skipped ? -1 : branch);
            } finally {
                budget.deepestChoice = outer;
            }
        }

        private Found failuresOf(BranchOutline form) {
            Found trial = trials.get(form.branch());
            if (trial == null) {
                return new Found(List.of(), form.branch());
            }
            // A choice around this one may only be comparing its own branches.
            return run.causeBudget.deepestChoice <= run.depth() ? Found.only(trial.causes) : trial;
        }
    }
}
