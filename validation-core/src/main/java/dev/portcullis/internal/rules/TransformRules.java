package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Spaces;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.TextCleanup;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.ScalarLayout.Sort;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Rules that change a value or say something about it, and check nothing. */
final class TransformRules {
    /** String's case conversions take quadratic time on some characters, so long text goes through in pieces. */
    private static final int PIECE = 256;

    private TransformRules() {}

    static void addTo(Catalogue rules) {
        rules.add("trim", site -> text(site, Spaces::trim));
        rules.add("ltrim", site -> text(site, Spaces::trimStart));
        rules.add("rtrim", site -> text(site, Spaces::trimEnd));
        rules.add("lower", site -> text(site, TransformRules::lower));
        rules.add("upper", site -> text(site, TransformRules::upper));
        rules.add("title", site -> text(site, TransformRules::title));
        rules.add("escape_html", site -> text(site, TransformRules::escapeHtml));
        rules.add("verbatim", TransformRules::verbatim);
        rules.add("default", Syntax.TEXT, DefaultRule::define, Trait.DEFAULT);
        rules.add("rename", site -> always(site, node -> node.outputName(site.text(0))), Trait.RENAMES);
        rules.add(
                "description",
                Syntax.TEXT,
                site -> always(site, node -> node.note(notes -> notes.with("description", site.text(0)))));
        rules.add("msg", Syntax.REST, TransformRules::message);
        rules.alias("trim", "strip");
        rules.alias("ltrim", "lstrip");
        rules.alias("rtrim", "rstrip");
    }

    private static Rewrite text(Site site, UnaryOperator<String> change) {
        TypeFit.check(site.none(), type -> fits(type, change));
        Rewrite rewrite = Rewrite.of(site.name(), (value, scope) -> {
            if (!(value instanceof CharSequence || value instanceof Character)) {
                return value;
            }
            String text = value.toString();
            String changed = change.apply(text);
            return changed.equals(text) ? value : changed;
        });
        return rewrite.as(Rewrite.Role.TEXT_TRANSFORM);
    }

    /**
     * Other single values than text are only changed before they are converted, which helps if it leads to their own
     * spelling. Trimming does for each of them, and so does {@code upper} for an enum.
     */
    private static boolean fits(FieldType type, UnaryOperator<String> change) {
        if (!(type.layout() instanceof ScalarLayout || type.layout() instanceof Layout.Constants)) {
            return TypeFit.hasAny(type, Kind.TEXT);
        }
        boolean trims = change.apply(" ").isEmpty();
        Predicate<String> kept = text -> change.apply(text).equals(text);
        if (trims
                || type.is(Sort.TEXT)
                || type.is(Sort.CHARACTER)
                || type.layout().custom()) {
            return true;
        }
        return type.is(Sort.BOOLEAN)
                ? kept.test("true")
                : !type.is(Sort.URI)
                        && !type.isDate()
                        && type.scalar() != byte[].class
                        && type.examples()
                                .filter(texts -> texts.stream().allMatch(kept))
                                .isPresent();
    }

    private static Edit verbatim(Site site) {
        return unconditional(site.none(), node -> node.note(notes -> notes.cleaning(TextCleanup.VERBATIM)));
    }

    private static Edit always(Site site, Consumer<Node.Builder> edit) {
        return unconditional(site.expect(1, 1), edit);
    }

    private static Edit unconditional(Site site, Consumer<Node.Builder> edit) {
        return (node, when) -> {
            if (!when.isAlways()) {
                throw site.mistake("cannot depend on a condition", "Move it out of the group.");
            }
            edit.accept(node);
        };
    }

    private static Edit message(Site site) {
        if (site.text(0).isEmpty()) {
            throw site.mistake("has no text", "Write the message after the colon.");
        }
        return always(site, node -> node.note(notes -> notes.saying(site.text(0))));
    }

    static String lower(String text) {
        return inPieces(text, piece -> piece.toLowerCase(Locale.ROOT));
    }

    static String upper(String text) {
        return inPieces(text, piece -> piece.toUpperCase(Locale.ROOT));
    }

    private static String inPieces(String text, UnaryOperator<String> change) {
        if (text.length() <= PIECE) {
            return change.apply(text);
        }
        StringBuilder changed = new StringBuilder(text.length());
        for (int start = 0; start < text.length(); ) {
            // A piece ends after a space if one is near, since a sigma's form depends on the end of its word.
            int end = Math.min(text.length(), start + PIECE);
            int longest = Math.min(text.length(), end + PIECE);
            while (end < longest && text.charAt(end - 1) != ' ') {
                end++;
            }
            end += end < text.length() && Character.isHighSurrogate(text.charAt(end - 1)) ? 1 : 0;
            changed.append(change.apply(text.substring(start, end)));
            start = end;
        }
        return changed.toString();
    }

    private static String title(String text) {
        StringBuilder title = new StringBuilder(text.length());
        boolean inWord = false;
        for (int at = 0; at < text.length(); ) {
            int c = text.codePointAt(at);
            title.appendCodePoint(inWord ? Character.toLowerCase(c) : Character.toTitleCase(c));
            inWord = Character.isLetterOrDigit(c) || TextRules.isMark(c) || (inWord && (c == '\'' || c == '’'));
            at += Character.charCount(c);
        }
        return title.toString();
    }

    private static String escapeHtml(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
