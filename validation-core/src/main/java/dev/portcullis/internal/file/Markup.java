package dev.portcullis.internal.file;

import static dev.portcullis.internal.file.TypeRegistry.PLAIN_TEXT;
import static dev.portcullis.internal.file.TypeRegistry.XML;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells web pages, SVG and other XML apart, and from text that only has some tags in it. */
final class Markup {
    static final String HTML = "text/html";
    private static final String XHTML = "application/xhtml+xml";
    private static final String SVG = "image/svg+xml";

    /** The types that a browser shows as a page. */
    static final Set<String> TYPES = Set.of(HTML, XHTML, SVG);

    /** A file that starts with one of these is a page, unless it is plainly XML data. */
    private static final Pattern PAGE_STARTS = Pattern.compile("html|head|body|script|iframe|frameset");

    /** A page without its outer elements starts with one of these. So may Markdown, but that has text between them. */
    private static final Pattern BARE_PAGE_STARTS = Pattern.compile("title|meta|link|style|base|div|h[1-3]");

    /** Text that starts with one of these may be a piece of a page. XML data rarely has them for its root. */
    private static final Pattern FRAGMENT_STARTS = Pattern.compile(BARE_PAGE_STARTS.pattern()
            + "|p|h[4-6]|span|font|center|br|hr|img|ul|ol|pre|marquee|blockquote|strong|em|b|i|nav|noscript|textarea");

    private static final Pattern VOID_ELEMENTS = Pattern.compile("br|hr|img|input|meta|link|base|source|col|area");
    private static final Pattern NEXT_CELL = Pattern.compile("[,;|]|\\t++[^<\\s]");
    private static final Pattern DECLARATION = Pattern.compile("<[?!]\\S");
    private static final Pattern HTML_DOCTYPE = Pattern.compile("(?i)<!doctype\\s*+html");
    private static final Pattern HTML_INSIDE = Pattern.compile("(?i)<(?:tr|td)[\\s>]|<a\\s[^<>]{0,200}href\\s*+=");

    private Markup() {}

    /** Takes text without leading white space, and returns null unless it starts as a markup document does. */
    static @Nullable FileType typeOf(Text text) {
        String prolog = text.content().substring(0, afterProlog(text.content()));
        String body = text.content().substring(prolog.length());
        if (body.isEmpty() && !text.whole()) {
            // Only white space and comments are in sight, and a page may follow them.
            return FileType.NONE;
        }
        boolean declared = prolog.regionMatches(true, 0, "<?xml", 0, 5);
        Matcher first = Html.TAG.matcher(body);
        XmlOutline outline = first.lookingAt() ? XmlOutline.of(prolog, body, text.whole()) : null;
        if ((outline == null || !outline.hasBrowserCode()) && !declared && Quotations.isTable(text)) {
            return null;
        } else if (HTML_DOCTYPE.matcher(prolog).find() || (body.isEmpty() && Html.isActive(prolog))) {
            return page(body);
        } else if (outline == null) {
            boolean markup = body.startsWith("<");
            return markup && Html.isActive(body) ? page(body) : markup && declared ? xml(body) : null;
        } else if (!declared && isCell(first, body)) {
            return null;
        } else if (Html.localName(first.group(2)).equals("svg")) {
            // Without its namespace, only a web page would run what is in it.
            return text.content().contains(XmlOutline.SVG) || !Html.isActive(body) ? FileType.of(SVG) : page(body);
        } else if (!outline.wellFormed() && XmlOutline.isShapedBy(prolog)) {
            // The parser may have stopped at one of its limits, before an entity that holds a script.
            return FileType.NONE;
        }
        return declared ? declared(first.group(2), body, outline) : undeclared(first.group(2), body, outline, text);
    }

    /** Whether the first tag is a cell of its own, as in {@code <html>,the root element}. */
    private static boolean isCell(Matcher first, String body) {
        String rest = body.substring(first.end());
        return NEXT_CELL.matcher(rest).lookingAt()
                && first.group().equals("<" + first.group(2) + ">")
                && !Html.continuesPage(rest);
    }

    private static FileType declared(String root, String body, XmlOutline outline) {
        // Names in XML have a case, and no page writes "Script" or "Body".
        boolean oneCase = root.equals(root.toLowerCase(Locale.ROOT)) || root.equals(root.toUpperCase(Locale.ROOT));
        if ((oneCase && startsPage(root, body, outline)) || (!outline.wellFormed() && Html.isActive(body))) {
            return page(body);
        }
        return outline.hasBrowserCode() ? FileType.of(XHTML) : xml(body);
    }

    private static @Nullable FileType undeclared(String root, String body, XmlOutline outline, Text text) {
        String name = Html.localName(root);
        boolean data = outline.wellFormed() && !outline.mostlyHtml();
        if (startsPage(root, body, outline)
                || outline.hasBrowserCode()
                || (!data && Html.isActive(Quotations.withoutCode(body)))
                || (!outline.wellFormed() && Html.hasPage(Quotations.outside(text)))
                || (!data && BARE_PAGE_STARTS.matcher(name).matches() && !hasTextOutsideElements(body))) {
            return page(body);
        }
        boolean fragment = FRAGMENT_STARTS.matcher(name).matches()
                || (Html.hasElement(name) && HTML_INSIDE.matcher(body).find());
        if (fragment && !data) {
            return FileType.of(PLAIN_TEXT, HTML);
        }
        return outline.wellFormed() ? xml(body).alsoKnownAs(PLAIN_TEXT) : null;
    }

    private static boolean startsPage(String root, String body, XmlOutline outline) {
        return PAGE_STARTS.matcher(Html.localName(root)).matches()
                && (!outline.wellFormed() || outline.mostlyHtml() || Html.isActive(body));
    }

    private static FileType page(String body) {
        return body.contains(XmlOutline.XHTML)
                        && TypeRegistry.bySignature(asXml(body)).equals(XHTML)
                ? FileType.of(XHTML).alsoKnownAs(HTML)
                : FileType.of(HTML);
    }

    /** Tika knows many XML formats by their root element, such as RSS and KML. */
    private static FileType xml(String body) {
        String format = TypeRegistry.bySignature(asXml(body));
        FileType xml = FileType.of(XML, "text/xml");
        return TYPES.contains(format) || format.equals(PLAIN_TEXT) ? xml : xml.alsoKnownAs(format);
    }

    private static byte[] asXml(String body) {
        return ("<?xml version=\"1.0\"?>" + body).getBytes(UTF_8);
    }

    /** Markdown and rows of cells have text between their elements, where a piece of a page has none. */
    private static boolean hasTextOutsideElements(String text) {
        Matcher tag = Html.TAG.matcher(text.replaceAll("<!--[^<>]*+>", ""));
        StringBuilder between = new StringBuilder();
        int depth = 0;
        while (tag.find()) {
            between.setLength(0);
            tag.appendReplacement(between, "");
            if (depth == 0 && !between.toString().isBlank()) {
                return true;
            } else if (!tag.group(1).isEmpty()) {
                depth = Math.max(0, depth - 1);
            } else if (!tag.group().endsWith("/>")
                    && !VOID_ELEMENTS.matcher(Html.localName(tag.group(2))).matches()) {
                depth++;
            }
        }
        return depth == 0 && !tag.appendTail(new StringBuilder()).toString().isBlank();
    }

    /** Steps over white space, comments, processing instructions and the declarations of a document type. */
    private static int afterProlog(String text) {
        int at = 0;
        boolean inDoctype = false;
        while (at < text.length()) {
            char next = text.charAt(at);
            if (Character.isWhitespace(next) || next < ' ' || next == '\ufeff' || (inDoctype && next != '<')) {
                inDoctype &= next != '>';
                at++;
            } else if (text.startsWith("<!--", at)) {
                int end = text.indexOf("-->", at + 2);
                at = end < 0 ? text.length() : end + 3;
            } else if (DECLARATION.matcher(text).region(at, text.length()).lookingAt()) {
                at = endOfDeclaration(text, at);
                inDoctype |= text.charAt(at - 1) == '[';
            } else {
                break;
            }
        }
        return at;
    }

    private static int endOfDeclaration(String text, int start) {
        char quote = 0;
        for (int at = start; at < text.length(); at++) {
            char next = text.charAt(at);
            if (quote != 0) {
                quote = next == quote ? 0 : quote;
            } else if (next == '"' || next == '\'') {
                quote = next;
            } else if (next == '>' || next == '[') {
                return at + 1;
            }
        }
        return text.length();
    }
}
