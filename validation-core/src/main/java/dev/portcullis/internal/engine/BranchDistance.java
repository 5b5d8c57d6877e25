package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.engine.TypeFailures.Fit;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Stage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How far a value is from one form of a choice. The components are compared in their order.
 *
 * @param misfit how the value itself is wrong
 * @param matched how many of the value's members the form has rules for
 * @param faults how much is wrong with the value and its members
 * @param places the same as the faults, but counting each place inside the members
 * @param depth of the outermost failure, since all above that has matched
 * @param failures how many there are
 * @param untyped whether the form has neither a type rule nor constants, which the value could have passed
 */
record BranchDistance(Misfit misfit, int matched, int faults, int places, int depth, int failures, boolean untyped)
        implements Comparable<BranchDistance> {

    private static final Comparator<BranchDistance> CLOSEST_FIRST = Comparator.comparing(BranchDistance::misfit)
            .thenComparingInt(distance -> -distance.matched)
            .thenComparingInt(BranchDistance::faults)
            .thenComparingInt(BranchDistance::places)
            .thenComparingInt(distance -> -distance.depth)
            .thenComparingInt(BranchDistance::failures)
            .thenComparing(BranchDistance::untyped);

    // The weights of a failure, where an ordinary one has 1.
    private static final int SEVERE = 2;
    private static final int OF_PRESENCE = 3;

    /** How badly one failure speaks against a form, the least first. */
    enum Misfit {
        /** A bound or the like, which a value of this form may well miss. */
        DETAIL,
        /** The right kind of value, but not in the format or not among the values. */
        FORMAT,
        CONSTANT,
        KIND,
        /** To ask for null helps little. */
        NOT_NULL,
        /** The form takes no value at all. */
        NOTHING
    }

    /** {@code failures} are those of the form's branch, for a value that lies {@code level} levels deep. */
    static BranchDistance of(BranchOutline form, @Nullable Object value, List<Failure> failures, int level) {
        Misfit misfit = Misfit.DETAIL;
        Map<String, Integer> byMember = new HashMap<>();
        Map<Path, Integer> byPlace = new HashMap<>();
        Set<String> forbidden = new HashSet<>();
        Set<String> ofOtherKind = new HashSet<>();
        int ownFaults = 0;
        int depth = Integer.MAX_VALUE;
        List<Failure> plain = withoutChoices(failures, level);
        for (Failure failure : plain) {
            List<Object> path = failure.path().segments();
            Misfit own = misfitOf(failure);
            boolean forbids = Catalogue.hasTrait(failure.complaint(), Trait.FORBIDS);
            boolean severe = own.compareTo(Misfit.CONSTANT) >= 0 || failure.stage() == Stage.PRESENCE;
            byPlace.merge(
                    failure.path(), failure.stage() == Stage.PRESENCE ? OF_PRESENCE : severe ? SEVERE : 1, Math::max);
            depth = Math.min(depth, path.size());
            if (path.size() <= level) {
                misfit = forbids ? Misfit.NOTHING : own.compareTo(misfit) > 0 ? own : misfit;
                ownFaults++;
                continue;
            }
            String member = path.get(level).toString();
            boolean direct = path.size() == level + 1;
            byMember.merge(member, direct && severe ? SEVERE : 1, Math::max);
            if (direct && forbids) {
                forbidden.add(member);
            } else if (direct && own.compareTo(Misfit.CONSTANT) >= 0) {
                ofOtherKind.add(member);
            }
        }
        ofOtherKind.retainAll(form.members());
        // One member of the wrong kind is a slip, but more of them point to another form.
        int matched = matched(form, Rejected.original(value), forbidden, byMember.keySet())
                - Math.max(0, (ofOtherKind.size() - 1) / 2);
        int unlisted = unlisted(form, Rejected.original(value), byMember.keySet());
        return new BranchDistance(
                misfit,
                matched,
                ownFaults + sum(byMember) + SEVERE * unlisted,
                sum(byPlace) + OF_PRESENCE * unlisted,
                depth,
                plain.size(),
                !form.typed() && !Tag.WHOLE_VALUE.isIn(form));
    }

    /** Whether a member, of a value that lies {@code level} levels deep, is among a branch's failures. */
    static boolean failsAt(String member, List<Failure> failures, int level) {
        return withoutChoices(failures, level).stream()
                .map(failure -> failure.path().segments())
                .anyMatch(path ->
                        path.size() > level && path.get(level).toString().equals(member));
    }

    /**
     * How many missing and unknown members the failures do not name. Checking stops at the limit on causes, and a choice
     * without a legal tag reports only that, which must not make a form look closer than it is.
     */
    private static int unlisted(BranchOutline form, @Nullable Object value, Set<String> failed) {
        if (value == null || Kind.of(value) != Kind.MAP) {
            return 0;
        }
        long missing = form.missingIn(value).stream()
                .filter(name -> !failed.contains(name))
                .count();
        long unknown = form.closed() ? unnamed(form, value, failed) : 0;
        return (int) (missing + unknown);
    }

    /** How many of a map's members the form does not name, apart from those that have failed. */
    private static int unnamed(BranchOutline form, Object map, Set<String> failed) {
        long others =
                failed.stream().filter(name -> !form.members().contains(name)).count();
        return Math.max(0, Containers.size(map) - (int) (sent(form, map).count() + others));
    }

    private static Stream<String> sent(BranchOutline form, Object container) {
        return form.members().stream().filter(name -> Containers.get(container, name) != Values.ABSENT);
    }

    /** A choice of the same value stands for the failures of its own closest branch. */
    private static List<Failure> withoutChoices(List<Failure> failures, int level) {
        List<Failure> plain = new ArrayList<>(failures.size());
        for (Failure failure : failures) {
            if (failure.causes().isEmpty() || failure.path().segments().size() > level) {
                plain.add(failure);
            } else {
                plain.addAll(withoutChoices(failure.causes(), level));
            }
        }
        return plain;
    }

    private static int matched(BranchOutline form, @Nullable Object value, Set<String> forbidden, Set<String> failed) {
        if (value == null || !Containers.isContainer(value)) {
            return 0;
        }
        int matched = (int)
                sent(form, value).filter(name -> !forbidden.contains(name)).count();
        // With so many failures, checking has stopped before the other members.
        if (form.coversOthers() && Kind.of(value) == Kind.MAP && failed.size() < CauseBudget.MOST_CAUSES) {
            matched += unnamed(form, value, failed);
        }
        return matched;
    }

    private static Misfit misfitOf(Failure failure) {
        if (failure.stage() == Stage.PRESENCE || !failure.causes().isEmpty()) {
            return Misfit.DETAIL;
        }
        Constraint constraint = failure.origin().constraint();
        if (Catalogue.hasTrait(failure.complaint(), Trait.ENUMERATION)) {
            return failure.stage() == Stage.TYPE ? Misfit.NOT_NULL : misfitOfListed(failure, constraint);
        }
        Fit fit = TypeFailures.fitOf(failure);
        if (fit == Fit.NO || (fit == Fit.UNKNOWN && failure.stage() == Stage.TYPE)) {
            return Misfit.KIND;
        }
        if (constraint != null && allowsOnlyEmpty(constraint, Kind.of(failure.input()))) {
            return Misfit.CONSTANT;
        }
        if (Containers.isContainer(failure.input())) {
            return Misfit.DETAIL;
        }
        return failure.stage() == Stage.TYPE || (constraint != null && isFormat(constraint))
                ? Misfit.FORMAT
                : Misfit.DETAIL;
    }

    private static Misfit misfitOfListed(Failure failure, @Nullable Constraint constraint) {
        Kind kind = Kind.of(failure.input());
        if (constraint != null
                && constraint.judge() instanceof Judge.ByList list
                && kind != Kind.LIST
                && list.listed().stream().noneMatch(listed -> Kind.of(listed) == kind)) {
            return Misfit.KIND;
        }
        return failure.complaint().params().get("values") instanceof List<?> values && values.size() == 1
                ? Misfit.CONSTANT
                : Misfit.FORMAT;
    }

    /** A greatest length of 0 is how a schema writes "or empty", so it is a constant rather than a bound. */
    private static boolean allowsOnlyEmpty(Constraint constraint, Kind kind) {
        String keyword = switch (kind) {
            case TEXT -> "maxLength";
            case LIST -> "maxItems";
            case MAP -> "maxProperties";
            default -> "";
        };
        return constraint.export().keywords().get(keyword) instanceof Number most && most.doubleValue() == 0;
    }

    private static boolean isFormat(Constraint constraint) {
        Map<String, Object> keywords = constraint.export().keywords();
        return constraint.judge() instanceof Judge.ByPattern
                || keywords.containsKey("format")
                || keywords.containsKey("pattern")
                || "string".equals(keywords.get("type"));
    }

    private static int sum(Map<?, Integer> weights) {
        return weights.values().stream().mapToInt(Integer::intValue).sum();
    }

    @Override
    public int compareTo(BranchDistance other) {
        return CLOSEST_FIRST.compare(this, other);
    }
}
