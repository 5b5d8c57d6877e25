package dev.portcullis.internal.file;

import java.io.IOException;
import java.io.StringReader;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * What the JDK's XML parser sees of a text, up to its first error. No DTD or entity is read.
 *
 * @param onlyHtmlElements whether HTML has every one of its elements
 * @param hasBrowserCode whether a browser that opens it as XML would show a page or run a script
 */
record XmlOutline(boolean wellFormed, boolean onlyHtmlElements, boolean hasBrowserCode) {
    static final String XHTML = "http://www.w3.org/1999/xhtml";
    static final String SVG = "http://www.w3.org/2000/svg";

    private static final Pattern NAMED_ENTITY = Pattern.compile("&(?=[\\w.:-]++;)");
    private static final Set<String> HTML_ELEMENTS = Markup.names("a abbr article aside audio b base blockquote body"
            + " br button caption center code dd details div dl dt em embed fieldset figcaption figure font footer form"
            + " h1 h2 h3 h4 h5 h6 head header hr html i iframe img input label legend li link main marquee meta nav"
            + " noscript object ol option p pre script section select small source span strong style sub summary sup"
            + " table tbody td textarea tfoot th thead title tr u ul video");

    /** Takes text that starts at the root element. Unless it is the whole file, it may end anywhere. */
    static XmlOutline of(String text, boolean whole) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // The DTD that would define the entities is not read, so references to them become text.
        Source source = new Source(NAMED_ENTITY.matcher(text).replaceAll(""));
        boolean onlyHtml = true;
        boolean browserCode = false;
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(source);
            for (boolean root = true; reader.hasNext(); ) {
                if (reader.next() == XMLStreamConstants.START_ELEMENT) {
                    onlyHtml &= HTML_ELEMENTS.contains(reader.getLocalName().toLowerCase(Locale.ROOT));
                    browserCode |= isBrowserCode(reader, root);
                    root = false;
                }
            }
            return new XmlOutline(true, onlyHtml, browserCode);
        } catch (XMLStreamException malformed) {
            return new XmlOutline(!whole && source.exhausted, onlyHtml, browserCode);
        }
    }

    /** Feeds and the like may hold XHTML or SVG further in, as long as it runs nothing. */
    private static boolean isBrowserCode(XMLStreamReader element, boolean root) {
        if (!XHTML.equals(element.getNamespaceURI()) && !SVG.equals(element.getNamespaceURI())) {
            return false;
        }
        boolean code = root || element.getLocalName().matches("script|iframe|embed|object");
        for (int i = 0; i < element.getAttributeCount(); i++) {
            code |= element.getAttributeLocalName(i).startsWith("on");
        }
        return code;
    }

    /** Notes when the parser asks for more than there is, which tells a cut from a mistake. */
    private static final class Source extends StringReader {
        private boolean exhausted;

        Source(String text) {
            super(text);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            exhausted |= read < 0;
            return read;
        }
    }
}
