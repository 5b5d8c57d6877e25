package dev.portcullis.internal.file;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What marks a piece of text as HTML: its elements, the start of a page, and markup that does something. */
final class Html {
    /** Group 1 is the slash of an end tag, and group 2 the name. */
    static final Pattern TAG = Pattern.compile("<(/?)([\\p{L}_][\\p{L}\\p{M}\\p{N}_.:-]*+)(?=[\\s/>])"
            + "(?:=\"[^\"]{0,500}+\"|='[^']{0,500}+'|[^<>])*+>?");

    private static final Pattern ELEMENT = Pattern.compile("(?i)a|abbr|article|aside|audio|b|base|blockquote|body|br"
            + "|button|caption|center|code|dd|details|div|dl|dt|em|embed|fieldset|figcaption|figure|font|footer|form"
            + "|h[1-6]|head|header|hr|html|i|iframe|img|input|label|legend|li|link|main|marquee|meta|nav|noscript"
            + "|object|ol|option|p|pre|script|section|select|small|source|span|strong|style|sub|summary|sup|table"
            + "|tbody|td|textarea|tfoot|th|thead|title|tr|u|ul|video");

    /** As far into the text as Tika looks for each. */
    private static final Pattern PAGE_START =
            Pattern.compile("(?is).{0,8192}?<(?:!doctype\\s++html|html)[\\s>]|.{0,64}?<(?:head|title)[\\s>]");

    private static final Pattern END_TAG = Pattern.compile("</\\w++>");
    private static final Pattern ACTIVE_ELEMENT = Pattern.compile("(?i)iframe|frameset|embed|html");

    /** Code calls or assigns something, which {@code <script>build</script>} and {@code online="true"} do not. */
    private static final Pattern SCRIPT = Pattern.compile("(?i)<script[\\s/>](?:(?!</?script)[^(=`])*+[(=`]");

    private static final Pattern ACTIVE_ATTRIBUTE = Pattern.compile("(?i)[\\s/\"']on[a-z]{3,30}+\\s*+=\\s*+"
            + "(?!\"[^\"(=`&]*+\"|'[^'(=`&]*+'|\\w++\"?[\\s>])|javascript:|http-equiv|^<form\\s|^<object\\s++data");

    private Html() {}

    static boolean hasElement(String name) {
        return ELEMENT.matcher(name).matches();
    }

    static String localName(String name) {
        return name.substring(name.indexOf(':') + 1).toLowerCase(Locale.ROOT);
    }

    /** Whether the text has markup that runs code, loads a page or asks for input. */
    static boolean isActive(String text) {
        return SCRIPT.matcher(text).find()
                || TAG.matcher(text)
                        .results()
                        .anyMatch(tag -> ACTIVE_ELEMENT.matcher(tag.group(2)).matches()
                                || ACTIVE_ATTRIBUTE.matcher(tag.group()).find());
    }

    /** Whether a page starts in the text, as one does after a server's warning. What follows the page plays no part. */
    static boolean hasPage(String text) {
        Matcher start = PAGE_START.matcher(text);
        return start.lookingAt() && continuesPage(text.substring(start.end()));
    }

    /** Takes what follows a tag, and tells a page that starts with the tag from a text that only mentions it. */
    static boolean continuesPage(String rest) {
        return END_TAG.matcher(rest).find() || isActive(rest);
    }
}
