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
    private static final String HTML = "text/html";
    private static final String XHTML = "application/xhtml+xml";
    private static final String SVG = "image/svg+xml";

    /** The types that a browser shows as a page. */
    static final Set<String> TYPES = Set.of(HTML, XHTML, SVG);

    /** A file that starts with one of these is a page, whatever follows. */
    private static final Set<String> PAGE_STARTS = names("html head body script iframe frameset");

    /** A piece of a page starts with one of these. Names that XML data often has for its root are left out. */
    private static final Set<String> FRAGMENT_STARTS = names("title meta link style base div p h1 h2 h3 h4 h5 h6"
            + " span font center br hr img ul ol pre marquee blockquote strong em b i nav embed noscript textarea");

    private static final Set<String> VOID_ELEMENTS = names("br hr img input meta link base source col area embed");

    private static final Pattern TAG = Pattern.compile("<(/?)([\\p{L}_][\\p{L}\\p{M}\\p{N}_.:-]*+)(?=[\\s/>])"
            + "(?:=\"[^\"]{0,500}+\"|='[^']{0,500}+'|[^<>])*+>?");
    private static final Pattern NEXT_CELL = Pattern.compile("[,;|]|\\t++[^<\\s]");
    private static final Pattern HTML_DOCTYPE = Pattern.compile("(?i)<!doctype\\s*+html");
    private static final Pattern HTML_INSIDE = Pattern.compile("(?i)<(?:tr|td)[\\s>]|<a\\s[^<>]{0,200}href\\s*+=");
    private static final Pattern PAGE_ON_OWN_LINE =
            Pattern.compile("(?im)^(?:<!doctype\\s++html|<html[\\s>]|<script[\\s>])");
    private static final Pattern PAGE_END = Pattern.compile("(?i)</(?:html|body|script)>\\s*+\\z");
    private static final Pattern ACTIVE_ELEMENT = Pattern.compile("(?i)script|iframe|frameset|embed|html");
    private static final Pattern ACTIVE_ATTRIBUTE =
            Pattern.compile("(?i)[\\s/\"']on[a-z]{3,30}+\\s*+=|javascript:|http-equiv|^<form\\s|^<object\\s++data");

    private Markup() {}

    /** Takes text without leading white space, and returns null if it is no markup document. */
    static @Nullable FileType typeOf(String text, boolean whole) {
        int start = afterProlog(text);
        String prolog = text.substring(0, start);
        String body = text.substring(start);
        if (body.isEmpty() && !whole) {
            // Only white space and comments are in sight, and a page may follow them.
            return FileType.NONE;
        }
        boolean declared = prolog.regionMatches(true, 0, "<?xml", 0, 5);
        Matcher first = TAG.matcher(body);
        if (HTML_DOCTYPE.matcher(prolog).find() || (body.isEmpty() && isActive(prolog))) {
            return page(body);
        } else if (first.lookingAt()) {
            if (isCell(first, body)) {
                return null;
            } else if (localName(first.group(2)).equals("svg")) {
                // Without its namespace, only a web page would run what is in it.
                return text.contains(XmlOutline.SVG) || !isActive(body) ? FileType.of(SVG) : page(body);
            }
            return declared ? declared(first.group(2), body, whole) : undeclared(first.group(2), body, whole);
        } else if (body.startsWith("<") && isActive(body)) {
            return page(body);
        } else if (declared && body.startsWith("<")) {
            return xml(body);
        }
        return endsAsPage(body, whole) ? page(body) : null;
    }

    /** Whether the text has markup that runs code, loads a page or asks for input. */
    static boolean isActive(String text) {
        return TAG.matcher(text)
                .results()
                .anyMatch(tag -> ACTIVE_ELEMENT.matcher(tag.group(2)).matches()
                        || ACTIVE_ATTRIBUTE.matcher(tag.group()).find());
    }

    /** Whether the first tag is a cell of its own, as in {@code <html>,the root element}. */
    private static boolean isCell(Matcher first, String body) {
        String rest = body.substring(first.end());
        return NEXT_CELL.matcher(rest).lookingAt()
                && first.group().equals("<" + first.group(2) + ">")
                && !rest.toLowerCase(Locale.ROOT).contains("</" + localName(first.group(2)))
                && !isActive(rest);
    }

    private static FileType declared(String root, String body, boolean whole) {
        String name = localName(root);
        XmlOutline outline = XmlOutline.of(body, whole);
        if (PAGE_STARTS.contains(name) || (!outline.wellFormed() && isActive(body))) {
            return page(body);
        }
        return outline.hasBrowserCode() ? FileType.of(XHTML) : xml(body);
    }

    private static @Nullable FileType undeclared(String root, String body, boolean whole) {
        String name = localName(root);
        if (PAGE_STARTS.contains(name)) {
            return page(body);
        }
        XmlOutline outline = XmlOutline.of(body, whole);
        boolean fragment = FRAGMENT_STARTS.contains(name)
                || (outline.onlyHtmlElements()
                        && (isActive(body) || HTML_INSIDE.matcher(body).find()));
        if (outline.hasBrowserCode()) {
            return page(body);
        } else if (outline.wellFormed() && !(fragment && outline.onlyHtmlElements())) {
            return isActive(body) ? xml(body) : xml(body).alsoKnownAs(PLAIN_TEXT);
        } else if (isActive(body) || (fragment && !hasTextOutsideElements(body))) {
            return page(body);
        }
        return fragment ? FileType.of(PLAIN_TEXT, HTML) : null;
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

    /** A page after some stray text, as a server's warning leaves it. One in a quoted cell is followed by a quote. */
    private static boolean endsAsPage(String text, boolean whole) {
        Matcher page = PAGE_ON_OWN_LINE.matcher(text);
        if (!page.find()) {
            return false;
        }
        String before = text.substring(0, page.start());
        boolean quoted = before.chars().filter(c -> c == '"').count() % 2 == 1 || before.contains("```");
        return !quoted
                && (whole ? PAGE_END.matcher(text).find() : before.lines().count() < 10);
    }

    /** Markdown and rows of cells have text between their elements, where a piece of a page has none. */
    private static boolean hasTextOutsideElements(String text) {
        Matcher tag = TAG.matcher(text.replaceAll("<!--[^<>]*+>", ""));
        StringBuilder between = new StringBuilder();
        int depth = 0;
        while (tag.find()) {
            between.setLength(0);
            tag.appendReplacement(between, "");
            if (depth == 0 && !between.toString().isBlank()) {
                return true;
            } else if (!tag.group(1).isEmpty()) {
                depth = Math.max(0, depth - 1);
            } else if (!tag.group().endsWith("/>") && !VOID_ELEMENTS.contains(localName(tag.group(2)))) {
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
            } else if (text.startsWith("<?", at) || text.startsWith("<!", at)) {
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

    private static String localName(String name) {
        return name.substring(name.indexOf(':') + 1).toLowerCase(Locale.ROOT);
    }

    static Set<String> names(String spaced) {
        return Set.of(spaced.split(" ", -1));
    }
}
