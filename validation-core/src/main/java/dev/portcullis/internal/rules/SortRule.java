package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Sorts;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The rule {@code sortable}, which lists the properties that a client may sort by. Text is read in Spring Data's
 * notation: properties, then perhaps a direction, then perhaps {@code ignorecase}, with commas between them.
 */
public final class SortRule {
    private static final String DIRECTION = "[Aa][Ss][Cc]|[Dd][Ee][Ss][Cc]";
    private static final String IGNORE_CASE = "[Ii][Gg][Nn][Oo][Rr][Ee][Cc][Aa][Ss][Ee]";

    private final Set<String> allowed;

    /** Whether a text may be several sorts with commas between them. */
    private final boolean joined;

    private SortRule(Set<String> allowed, boolean joined) {
        this.allowed = allowed;
        this.joined = joined;
    }

    static Constraint define(Site site) {
        List<String> properties = site.some().stream().distinct().toList();
        for (String property : properties) {
            if (property.isBlank() || property.contains(",")) {
                throw site.mistake("has \"" + property + "\" for a property", "List names, as in sortable:name,email.");
            }
            if (property.matches(DIRECTION + "|" + IGNORE_CASE)) {
                site.doubt(
                        "takes \"" + property + "\" for the name of a property",
                        "List only properties. Each may be sorted in either direction.");
            }
        }

        SortRule rule = new SortRule(Set.copyOf(properties), isBesideSort(site));
        TypeFit.check(site, type -> rule.fits(type.layout() instanceof Layout.Sequence ? type.items() : type));
        TypedPosition declared = site.declared();
        if (declared != null && declared.type().raw() == Sorts.Sort.class) {
            return Constraint.of("sortable", rule::allowsNames)
                    .with("values", properties)
                    .exportsLoosely(Keywords.of("items", Keywords.of("enum", properties)));
        }

        String order = order(properties);
        String item = "^(?:" + order + "|" + DIRECTION + "|" + IGNORE_CASE + ")?$";
        return Constraint.of("sortable", rule::allows)
                .with("values", properties)
                .exportsLoosely(Keywords.of("pattern", pattern(properties), "items", Keywords.of("pattern", item)));
    }

    /** A client repeats the parameter for a handler's Sort, and Spring joins those texts for a field that reads it too. */
    private static boolean isBesideSort(Site site) {
        return site.textual()
                && site.compilation().surroundings().signature().parameters().stream()
                        .filter(parameter -> parameter.checked() && !parameter.unnamed())
                        .anyMatch(parameter -> parameter.type().get().type().raw() == Sorts.Sort.class);
    }

    /** The regular expression for one text that sorts by some of these properties. */
    public static String pattern(List<String> properties) {
        return "^(?:" + order(properties) + ")?$";
    }

    private static String order(List<String> properties) {
        String property = properties.stream()
                .map(name -> name.replaceAll("[\\\\^$.*+?()\\[\\]{}|]", "\\\\$0"))
                .collect(Collectors.joining("|", "(?:", ")"));
        return property + "(?:," + property + ")*(?:,(?:" + DIRECTION + "))?(?:," + IGNORE_CASE + ")?";
    }

    private boolean fits(FieldType type) {
        TypedPosition position = type.position();
        return (position != null && Sorts.includes(position.type().raw())) || type.canSpell(this::allowsOne);
    }

    private boolean allowsNames(@Nullable Object value) {
        return value instanceof List<?> names
                ? names.stream().allMatch(name -> name != null && allowed.contains(name))
                : allows(value);
    }

    private boolean allows(@Nullable Object value) {
        if (Kind.of(value) != Kind.LIST) {
            return allowsOne(value);
        }

        Collection<@Nullable Object> items = Containers.values(value);
        // Spring splits a single `sort=name,desc` at its comma when it fills a list.
        return items.stream().allMatch(this::allowsOne)
                || allowsWords(items.stream().map(Values::text).toList());
    }

    private boolean allowsOne(@Nullable Object value) {
        String text = Values.text(value);
        if (text != null) {
            List<String> words = Arrays.asList(text.split(",", -1));
            return text.isEmpty() || allowsWords(words) || (joined && allowsSeveral(words));
        }

        List<String> properties = Sorts.propertiesOf(value);
        return properties != null && allowed.containsAll(properties);
    }

    private boolean allowsSeveral(List<String> words) {
        int start = 0;
        for (int end = 1; end <= words.size(); end++) {
            if (end == words.size() || words.get(end).isEmpty() || allowed.contains(words.get(end))) {
                List<String> sort = words.subList(start, end);
                if (!sort.equals(List.of("")) && !allowsWords(sort)) {
                    return false;
                }
                start = end;
            }
        }
        return true;
    }

    private boolean allowsWords(List<? extends @Nullable String> words) {
        int end = words.size();
        if (end > 1 && "ignorecase".equals(lower(words.get(end - 1)))) {
            end--;
        }
        if (end > 1 && Set.of("asc", "desc").contains(lower(words.get(end - 1)))) {
            end--;
        }
        return words.subList(0, end).stream().allMatch(word -> word != null && allowed.contains(word));
    }

    private static String lower(@Nullable String word) {
        return word == null ? "" : TransformRules.lower(word);
    }
}
