package dev.portcullis.internal.syntax;

import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.rules.Definition;
import dev.portcullis.internal.rules.Syntax;
import dev.portcullis.internal.rules.Trait;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds characters that become part of a rule's argument against the writer's will: quotes, brackets, invisible ones. */
record ArgumentDoubts(RuleReader reader, Definition rule, String written) {
    /** Each opening mark with those that may close it. Editors choose among the typographic ones by guesswork. */
    private static final Map<Character, String> QUOTES =
            Map.of('\'', "'’", '`', "`", '‘', "’'", '’', "’", '‚', "‘’", '“', "”\"", '”', "”", '„', "“”", '«', "»");

    private static final Map<Character, String> BRACKETS = Map.of('[', "]", '(', ")", '{', "}");

    /** A character class or a control character in a pattern is there on purpose. */
    private static final Pattern DELIBERATE = Pattern.compile("\\[[^\\]]*+]|\\p{Cntrl}");

    /** @param arguments those that are not in double quotes, which say that every character is meant */
    void report(List<String> arguments) {
        if (arguments.isEmpty() || isProse()) {
            return;
        }
        if (rule.syntax() == Syntax.PATTERN) {
            inPattern(arguments.get(0));
            return;
        }
        if (arguments.stream().anyMatch(Spelling::hasInvisible)) {
            invisible("Type it again. If the character is meant, put the argument in double quotes.");
        }
        if (encloses(QUOTES, arguments, true)) {
            reader.doubt(
                    "The quotes in \"" + written
                            + "\" are part of the value, since only plain double quotes enclose one.",
                    "Remove them. If they are meant, put the argument in double quotes as well.");
        } else if (!rule.isCustom() && rule.syntax() != Syntax.TEXT && encloses(BRACKETS, arguments, false)) {
            reader.doubt(
                    "The brackets in \"" + written + "\" are part of the first and the last value.",
                    "Remove them. If they are meant, put those arguments in double quotes.");
        }
    }

    private boolean isProse() {
        return rule.syntax() == Syntax.TEXT && !rule.has(Trait.DEFAULT) && !rule.has(Trait.TEMPORAL);
    }

    private void inPattern(String pattern) {
        String plain = DELIBERATE.matcher(pattern).replaceAll("x");
        if (Spelling.hasInvisible(plain)
                && plain.chars().filter(c -> c > ' ' && c < 127 && c != '/').count() > 0) {
            invisible("Type it again. If the character is meant, put it in square brackets.");
        }
        // Elsewhere quotes may be what a pattern looks for, but nothing stands before the start or after the end.
        if (encloses(QUOTES, List.of(pattern), true)
                && (pattern.charAt(1) == '^'
                        || pattern.charAt(1) == '/'
                        || pattern.charAt(pattern.length() - 2) == '$')) {
            reader.doubt("The quotes in \"" + written + "\" are part of the pattern.", "Remove them.");
        }
    }

    private void invisible(String remedy) {
        reader.doubt("\"" + Spelling.visible(written) + "\" has an invisible character in it.", remedy);
    }

    /**
     * Whether a mark opens one argument and its match ends the same or a later one. A mark that is an argument by
     * itself, or has its match inside an argument as in the date pattern {@code 'T'HH'h'}, encloses nothing.
     */
    private static boolean encloses(Map<Character, String> marks, List<String> arguments, boolean evenOne) {
        String closers = null;
        for (String argument : arguments) {
            boolean opens = closers == null && argument.length() > 1 && marks.containsKey(argument.charAt(0));
            closers = opens ? marks.get(argument.charAt(0)) : closers;
            for (int at = opens ? 1 : 0; closers != null && at < argument.length(); at++) {
                if (closers.indexOf(argument.charAt(at)) >= 0) {
                    if (at == argument.length() - 1 && (evenOne || !opens)) {
                        return true;
                    }
                    closers = null;
                }
            }
        }
        return false;
    }
}
