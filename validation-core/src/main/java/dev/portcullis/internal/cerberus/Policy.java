package dev.portcullis.internal.cerberus;

import dev.portcullis.UnknownFields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings that maps inherit from the options, and from the maps around them.
 *
 * @param allowUnknown a flag or rules; null for the default, which rejects unknown fields
 * @param refuseReadonly whether it is a violation to send a read-only field
 * @param ignoreNulls whether a null counts as a value that was not sent
 * @param onlyForEmptyText whether it does so only because the data is a query or form
 * @param shortLists whether a list may end before its last positions
 */
record Policy(
        @Nullable Spec allowUnknown,
        boolean requireAll,
        boolean purgeUnknown,
        boolean purgeReadonly,
        boolean refuseReadonly,
        boolean ignoreNulls,
        boolean onlyForEmptyText,
        boolean shortLists) {

    /** In a query or form an empty value is null, and passes optional rules. */
    static Policy of(Map<String, Spec> options, boolean textual) {
        boolean asked = flag(options, "ignore_none_values", false);
        return new Policy(null, false, false, false, true, asked || textual, textual && !asked, false)
                .overlaidBy(options);
    }

    Policy overlaidBy(Map<String, Spec> rules) {
        Spec unknown = rules.get("allow_unknown");
        if (unknown != null
                && !(unknown.value() instanceof Boolean
                        || unknown.isMap()
                        || Vocabulary.isRuleString(unknown.value()))) {
            throw unknown.needs("true, false or rules", "Write true, or a map such as {type: string}.");
        }
        return new Policy(
                unknown == null ? allowUnknown : unknown,
                flag(rules, "require_all", requireAll),
                flag(rules, "purge_unknown", purgeUnknown),
                flag(rules, "purge_readonly", purgeReadonly),
                refuseReadonly,
                ignoreNulls,
                onlyForEmptyText,
                flag(rules, "allow_list_missing", shortLists));
    }

    /**
     * The policy in the branches of an *of rule. Cerberus purges, and enforces {@code readonly}, while it normalizes,
     * and it does not normalize branches. Only the field's own rule turns purging on in them.
     */
    Policy inBranchesOf(RuleSet field) {
        Policy own = overlaidBy(field.all());
        return new Policy(
                own.allowUnknown,
                requireAll,
                field.flag("purge_unknown", false),
                own.purgeReadonly,
                false,
                ignoreNulls,
                onlyForEmptyText,
                own.shortLists);
    }

    boolean refuses(RuleSet field) {
        return field.flag("readonly", false) && refuseReadonly;
    }

    /** The rules for unknown fields, or null if there are none. */
    @Nullable
    Spec unknownRules() {
        return allowUnknown == null || allowUnknown.value() instanceof Boolean ? null : allowUnknown;
    }

    UnknownFields unknown() {
        // Python takes an empty map of rules for false.
        Object allowed = allowUnknown == null ? false : allowUnknown.value();
        if (!(Boolean.FALSE.equals(allowed) || Map.of().equals(allowed))) {
            return UnknownFields.ALLOW;
        }
        return purgeUnknown ? UnknownFields.STRIP : UnknownFields.REJECT;
    }

    private static boolean flag(Map<String, Spec> rules, String name, boolean otherwise) {
        Spec flag = rules.get(name);
        return flag == null ? otherwise : flag.flag();
    }
}
