package dev.portcullis.spring.internal.method;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.rules.Syntax;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.internal.syntax.RuleReader;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A {@code path=rules} line whose rules have been read, so that they can be sent to different places. */
record ParsedLine(Declaration declaration, List<Call> rules) {
    private static final Pattern BETWEEN_PATHS = Pattern.compile("[\\s{}:=!]+");

    /** A line that can't be read has no rules here. Compiling it reports the mistake, with its place. */
    static ParsedLine of(Declaration line, Settings settings) {
        try {
            List<Call> rules = Doubts.unheard(() -> RuleReader.read(line.rules(), settings, line.written()));
            // An empty line, as from an empty property, must find its place like any that checks nothing.
            return new ParsedLine(line, rules.isEmpty() ? List.of(Call.of(Catalogue.builtIn("bail"))) : rules);
        } catch (SchemaException mistake) {
            return new ParsedLine(line, List.of());
        }
    }

    static ParsedLine of(PathPattern path, List<Call> rules) {
        return new ParsedLine(new Declaration(path, rules), rules);
    }

    PathPattern path() {
        return declaration.path();
    }

    /** The first name of the path, or an empty one. */
    String name() {
        return firstOf(path());
    }

    static String firstOf(PathPattern path) {
        return path.size() == 0 ? "" : path.segments().get(0).name();
    }

    static PathPattern restOf(PathPattern path) {
        return new PathPattern(path.segments().subList(1, path.size()));
    }

    ParsedLine at(PathPattern path) {
        return path.equals(path()) ? this : new ParsedLine(new Declaration(path, declaration.rules()), rules);
    }

    boolean isEmpty() {
        return rules.isEmpty();
    }

    /** Whether any rule passes a test, in a group or not. */
    boolean has(Predicate<Call> test) {
        return rules.stream().flatMap(ParsedLine::withNested).anyMatch(test);
    }

    boolean has(Trait trait) {
        return has(rule -> rule.has(trait));
    }

    /** The line with only some rules. Its {@code msg} goes wherever another of its rules does. */
    ParsedLine only(Predicate<Call> wanted) {
        Predicate<Call> message = rule -> rule.definition().syntax() == Syntax.REST;
        boolean any = rules.stream()
                .filter(rule -> !message.test(rule) || rules.size() == 1)
                .anyMatch(wanted);
        List<Call> chosen = any ? rules.stream().filter(wanted.or(message)).toList() : List.of();
        return chosen.size() == rules.size() ? this : of(path(), chosen);
    }

    static Stream<Call> withNested(Call rule) {
        return Stream.concat(
                Stream.of(rule), rule.groups().stream().flatMap(List::stream).flatMap(ParsedLine::withNested));
    }

    /** The words in a rule's own arguments that may name a field. */
    static Stream<String> mentionedBy(Call rule) {
        boolean literal = rule.has(Trait.ENUMERATION)
                || rule.has(Trait.SORTS)
                || rule.has(Trait.DEFAULT)
                || rule.definition().syntax() == Syntax.PATTERN
                || rule.definition().syntax() == Syntax.REST;
        return literal ? Stream.empty() : rule.arguments().stream().flatMap(BETWEEN_PATHS::splitAsStream);
    }

    static boolean checksNothing(Call rule) {
        return rule.has(Trait.NULLABLE)
                || rule.has(Trait.OPTIONAL)
                || (rule.has(Trait.MODIFIER) && !rule.has(Trait.PRESENCE))
                || rule.definition().syntax() == Syntax.REST;
    }
}
