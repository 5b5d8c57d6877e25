package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.pattern.TextPattern;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a text is made of. Those that Laravel also applies to a number's digits do so here. */
final class TextRules {
    private static final Map<String, Object> SPELLED = Keywords.of("type", List.of("string", "number"));

    private TextRules() {}

    static void addTo(Catalogue rules) {
        rules.add("alpha", site -> letters(site, false, ""));
        rules.add("alpha_num", site -> letters(site, true, ""));
        rules.add("alpha_dash", site -> letters(site, true, "_-"));
        rules.add(
                "ascii",
                site -> text(site.none(), text -> consistsOf(text, c -> c < 128))
                        .exports(Keywords.of("type", "string", "pattern", "^[\\x00-\\x7F]*$")));
        rules.add("lowercase", site -> cased(site, text -> text.toLowerCase(Locale.ROOT)));
        rules.add("uppercase", site -> cased(site, text -> text.toUpperCase(Locale.ROOT)));
        rules.add("starts_with", site -> affix(site, String::startsWith, true, "^%s"));
        rules.add("ends_with", site -> affix(site, String::endsWith, true, "%s$"));
        rules.add("doesnt_start_with", site -> affix(site, String::startsWith, false, "^(?!%s)"));
        rules.add("doesnt_end_with", site -> affix(site, String::endsWith, false, "^(?![\\s\\S]*%s$)"));
        rules.add("regex", Syntax.PATTERN, site -> regex(site, true));
        rules.add("not_regex", Syntax.PATTERN, site -> regex(site, false));
        rules.add("password", PasswordRule::define);
        rules.alias("regex", "re");
    }

    /** A constraint that only text can pass. */
    static Constraint text(Site site, Predicate<String> test) {
        return text(site, test, test);
    }

    /** The same for a test that its arguments narrow, where {@code format} is what it passes without them. */
    static Constraint text(Site site, Predicate<String> test, Predicate<String> format) {
        TypeFit.text(site, format);
        return Constraint.of(site.name(), value -> {
                    String text = Values.text(value);
                    return text != null && test.test(text);
                })
                .onStrings(test);
    }

    /** A constraint on text, or on the digits of a number. */
    static Constraint spelled(Site site, Predicate<String> test) {
        TypeFit.text(site, site.all().isEmpty() ? test : text -> true, Kind.NUMBER);
        Numbers numbers = site.numbers();
        return Constraint.of(site.name(), value -> {
                    String text = Values.spelling(value, numbers);
                    return text != null && test.test(text);
                })
                .onStrings(test);
    }

    /** A pattern says nothing about a number, so it is exact only where the field must be a string. */
    private static Constraint exportPattern(Constraint constraint, Site site, @Nullable String pattern) {
        if (pattern == null) {
            return constraint.exportsLoosely(SPELLED);
        }
        Map<String, Object> keywords = new LinkedHashMap<>(SPELLED);
        keywords.put("pattern", pattern);
        return site.beside(Trait.TEXT) != null ? constraint.exports(keywords) : constraint.exportsLoosely(keywords);
    }

    private static boolean consistsOf(String text, IntPredicate allowed) {
        for (int at = 0; at < text.length(); ) {
            int c = text.codePointAt(at);
            if (!allowed.test(c)) {
                return false;
            }
            at += Character.charCount(c);
        }
        return true;
    }

    private static Constraint letters(Site site, boolean digits, String more) {
        boolean ascii = !site.options("ascii").isEmpty();
        IntPredicate allowed = c -> c < 128
                ? ((c | 32) >= 'a' && (c | 32) <= 'z') || (digits && c >= '0' && c <= '9') || more.indexOf(c) >= 0
                : !ascii && (Character.isLetter(c) || isMark(c) || (digits && isNumber(c)));
        Predicate<String> test = text -> !text.isEmpty() && consistsOf(text, allowed);
        String classes = ascii ? "A-Za-z" + (digits ? "0-9" : "") : "\\p{L}\\p{M}" + (digits ? "\\p{N}" : "");
        String pattern = "^[" + classes + more + "]+$";
        Constraint letters = digits
                ? exportPattern(spelled(site, test), site, pattern)
                : text(site, test).exports(Keywords.of("type", "string", "pattern", pattern));
        return (ascii ? letters.as("ascii") : letters).rewording(""::equals, empty -> empty.keyed("filled"));
    }

    static boolean isMark(int c) {
        int type = Character.getType(c);
        return type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK
                || type == Character.ENCLOSING_MARK;
    }

    static boolean isNumber(int c) {
        int type = Character.getType(c);
        return type == Character.DECIMAL_DIGIT_NUMBER
                || type == Character.LETTER_NUMBER
                || type == Character.OTHER_NUMBER;
    }

    private static Constraint cased(Site site, UnaryOperator<String> convert) {
        // Character by character, as String's conversion takes quadratic time on some text.
        IntPredicate unchanged = c -> convert.apply(Character.toString(c)).equals(Character.toString(c));
        BitSet ascii = IntStream.range(0, 128).filter(unchanged).collect(BitSet::new, BitSet::set, BitSet::or);
        IntPredicate allowed = c -> c < 128 ? ascii.get(c) : unchanged.test(c);
        return text(site.none(), text -> consistsOf(text, allowed)).exportsLoosely(Keywords.of("type", "string"));
    }

    private static Constraint affix(Site site, BiPredicate<String, String> has, boolean wanted, String pattern) {
        if (site.some().contains("")) {
            throw site.mistake("has an empty argument, which every text would match", "Remove the stray comma.");
        }
        String[] affixes = site.all().toArray(String[]::new);
        Constraint constraint = spelled(site, text -> {
            for (String affix : affixes) {
                if (has.test(text, affix)) {
                    return wanted;
                }
            }
            return !wanted;
        });
        return exportPattern(
                constraint.with("values", site.all()), site, pattern.replace("%s", Keywords.anyText(site.all())));
    }

    private static Constraint regex(Site site, boolean wanted) {
        String source = site.expect(1, 1).text(0);
        if (source.isEmpty()) {
            throw site.mistake("has no pattern", "Write one such as " + site.name() + ":[a-z]+.");
        }
        if (source.matches("(?s)([#~@!%])\\^.*\\1[a-zA-Z]*")) {
            throw site.mistake(
                    "has " + source.charAt(0) + " around its pattern, so nothing could match",
                    "Put the pattern between slashes.");
        }
        long steps = site.limits().patternSteps();
        TextPattern pattern;
        try {
            if (isDelimited(source)) {
                pattern = TextPattern.delimited(source, steps);
            } else {
                pattern = wanted ? TextPattern.whole(source, steps) : TextPattern.search(source, steps);
            }
        } catch (IllegalArgumentException wrong) {
            throw site.mistake("has a pattern that cannot be read", String.valueOf(wrong.getMessage()));
        }
        TypeFit.kinds(site, Kind.TEXT, Kind.NUMBER);
        String ecma = pattern.ecma();
        Numbers numbers = site.numbers();
        Constraint matches = Constraint.of(
                site.name(), new Judge.ByPattern(pattern, wanted, value -> Values.spelling(value, numbers)));
        // Slashes are only the rule's syntax, unless flags follow them.
        String shown = isDelimited(source) && source.endsWith("/") ? source.substring(1, source.length() - 1) : source;
        return exportPattern(
                wanted ? matches.saying(matches.complaint().showingPattern(shown)) : matches,
                site,
                wanted || ecma == null ? ecma : "^(?![\\s\\S]*?(?:" + ecma + "))");
    }

    /** A slash before {@code ^} could match nothing, so it is a delimiter even if the flags or the other one are wrong. */
    private static boolean isDelimited(String source) {
        int end = source.lastIndexOf('/');
        return source.startsWith("/^")
                || (source.startsWith("/")
                        && end > 0
                        && source.substring(end + 1).matches("[imsxuUAD]*"));
    }
}
