package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.tree.Constraint;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** The rule {@code password}: a least length, and the kinds of character that must occur. */
final class PasswordRule {
    private static final int DEFAULT_LENGTH = 8;
    private static final Map<String, Predicate<String>> NEEDS = Map.of(
            "letters", having(Character::isLetter),
            "mixed_case", having(Character::isUpperCase).and(having(Character::isLowerCase)),
            "numbers", having(TextRules::isNumber),
            "symbols",
                    having(c -> !Character.isLetter(c)
                            && !TextRules.isNumber(c)
                            && !TextRules.isMark(c)
                            && !Character.isISOControl(c)));

    private PasswordRule() {}

    /** A constraint for each demand, so that the client hears of all that are unmet. */
    static Edit define(Site site) {
        int length = DEFAULT_LENGTH;
        List<Constraint> demands = new ArrayList<>();
        for (String option : site.all()) {
            Predicate<String> need = NEEDS.get(option);
            if (need != null) {
                demands.add(TextRules.text(site, need)
                        .with("needs", option)
                        .as(option)
                        .on(Kind.TEXT)
                        .seeingNull());
            } else if (option.matches("(min=)?[0-9]{1,6}")) {
                length = Integer.parseInt(option.substring(option.indexOf('=') + 1));
            } else {
                String remedy = "Use min=8, letters, mixed_case, numbers or symbols.";
                throw site.mistake(
                        "has no option \"" + option + "\"", Spelling.didYouMean(option, NEEDS.keySet(), remedy));
            }
        }
        Interval longEnough = Interval.of(BigDecimal.valueOf(length), null, false);
        demands.add(
                0,
                TextRules.text(site, longEnough::hasLengthOf)
                        .with("min", length)
                        .rewording(value -> Kind.of(value) != Kind.TEXT, other -> other.keyed("string"))
                        .exports(Keywords.of("type", "string", "minLength", length)));
        return site.together(demands);
    }

    private static Predicate<String> having(IntPredicate kind) {
        return text -> text.codePoints().anyMatch(kind);
    }
}
