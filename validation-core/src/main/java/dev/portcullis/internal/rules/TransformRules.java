package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rules that change a value or say something about it, and check nothing. */
final class TransformRules {
    private static final Pattern JSON_NUMBER = Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?");
    /** String's case conversions take quadratic time on some characters, so long text goes through in pieces. */
    private static final int PIECE = 256;

    private TransformRules() {}

    static void addTo(Catalogue rules) {
        rules.add("trim", site -> text(site, String::strip));
        rules.add("ltrim", site -> text(site, String::stripLeading));
        rules.add("rtrim", site -> text(site, String::stripTrailing));
        rules.add("lower", site -> text(site, TransformRules::lower));
        rules.add("upper", site -> text(site, TransformRules::upper));
        rules.add("title", site -> text(site, TransformRules::title));
        rules.add("escape_html", site -> text(site, TransformRules::escapeHtml));
        rules.add("default", Syntax.TEXT, site -> Rewrite.defaultTo(constant(site)));
        rules.add("rename", site -> always(site, node -> node.outputName(site.text(0))));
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
        return Rewrite.of(site.none().name(), (value, scope) -> {
            if (!(value instanceof CharSequence text)) {
                return value;
            }
            String changed = change.apply(text.toString());
            return changed.contentEquals(text) ? value : changed;
        });
    }

    private static Edit always(Site site, Consumer<Node.Builder> edit) {
        site.expect(1, 1);
        return (node, when) -> {
            if (!when.isAlways()) {
                throw site.mistake("cannot depend on a condition", "Move it out of the group.");
            }
            edit.accept(node);
        };
    }

    private static Edit message(Site site) {
        return always(site, node -> node.note(notes -> notes.saying(site.text(0))));
    }

    /** The default as the kind of value that the field's type rule asks for, or else as JSON would read it. */
    private static @Nullable Object constant(Site site) {
        String text = site.expect(1, 1).text(0);
        if (text.equals("null") && site.beside("nullable") != null) {
            return null;
        }
        if (site.beside("string") != null) {
            return text;
        }
        Site type = site.beside(TypeRules.CONVERTING);
        if (type != null) {
            Object value = site.numberOrNull(text) != null || type.name().equals("boolean")
                    ? TypeRules.conversionBy(type).apply(text)
                    : text;
            if (value instanceof String
                    || (type.name().equals("integer")
                            && value instanceof BigDecimal number
                            && !Numbers.isWhole(number))) {
                throw site.mistake("cannot pass \"" + type.call().text() + "\"", "Write a default of that type.");
            }
            return value;
        }
        BigDecimal number = JSON_NUMBER.matcher(text).matches() ? site.numberOrNull(text) : null;
        if (number != null) {
            return number.scale() == 0 ? Numbers.narrowest(number) : number;
        }
        return switch (text) {
            case "true", "false" -> Boolean.valueOf(text);
            case "null" -> null;
            case "[]" -> List.of();
            case "{}" -> Map.of();
            default -> text;
        };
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
