package dev.portcullis.internal.file;

import java.io.IOException;
import java.io.StringReader;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * What the JDK's XML parser sees of a text, up to its first error. Like a browser, it applies the entities and default
 * attributes that the text declares. It opens no other file or address.
 *
 * @param mostlyHtml whether HTML has most of the elements inside the root, or the root if there are none
 * @param hasBrowserCode whether a browser that opens it as XML would show a page or run a script
 */
record XmlOutline(boolean wellFormed, boolean mostlyHtml, boolean hasBrowserCode) {
    static final String XHTML = "http://www.w3.org/1999/xhtml";
    static final String SVG = "http://www.w3.org/2000/svg";

    /** With a DTD that is never read, the parser skips unknown entities, such as those of HTML. */
    private static final String UNREAD_DTD = "<!DOCTYPE a SYSTEM 'unread'>";

    private static final Pattern DECLARATION = Pattern.compile("<!(?:ENTITY|ATTLIST)\\s");

    /** Pages and XML data both have these: titles, links, and names with a hyphen, as custom elements have. */
    private static final Pattern COMMON_NAME = Pattern.compile("title|link|.*-.*");

    /** Whether the prolog declares something that changes what the elements after it are. */
    static boolean isShapedBy(String prolog) {
        return DECLARATION.matcher(prolog).find();
    }

    /** The body starts at the root element. Unless it is the rest of the file, it may end anywhere. */
    static XmlOutline of(String prolog, String body, boolean whole) {
        Elements elements = new Elements();
        Source source = new Source((isShapedBy(prolog) ? prolog : UNREAD_DTD) + body, elements);
        SAXParser parser = parser(elements);
        try {
            parser.parse(new InputSource(source), elements);
            return elements.outline(true);
        } catch (SAXException | IOException malformed) {
            return elements.outline(!whole && source.exhausted);
        }
    }

    private static SAXParser parser(Elements elements) {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            parser.setProperty("jdk.xml.entityExpansionLimit", "2500");
            parser.setProperty("jdk.xml.totalEntitySizeLimit", "500000");
            parser.setProperty("http://xml.org/sax/properties/lexical-handler", elements);
            return parser;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("The JDK's XML parser refused one of its own settings.", e);
        }
    }

    private static final class Elements extends DefaultHandler2 {
        /** The parser compares each default attribute of an element with all its others. */
        private long comparisonsLeft = 5_000_000;

        private boolean inDtd;
        private boolean inRoot;
        private boolean htmlRoot;
        private int html;
        private int others;
        private boolean browserCode;

        @Override
        public void startDTD(String name, @Nullable String publicId, @Nullable String systemId) {
            inDtd = true;
        }

        @Override
        public void endDTD() {
            inDtd = false;
        }

        @Override
        public void startElement(String namespace, String name, String qualifiedName, Attributes attributes)
                throws SAXException {
            comparisonsLeft -= (long) attributes.getLength() * attributes.getLength();
            if (comparisonsLeft < 0) {
                throw new SAXException("The elements have too many attributes.");
            }
            if (XHTML.equals(namespace) || SVG.equals(namespace)) {
                // Feeds and the like may hold XHTML or SVG further in, as long as it runs nothing.
                browserCode |= !inRoot || runsCode(name, attributes);
            }
            if (!inRoot) {
                inRoot = true;
                htmlRoot = Html.hasElement(name);
            } else if (!COMMON_NAME.matcher(name).matches()) {
                html += Html.hasElement(name) ? 1 : 0;
                others += Html.hasElement(name) ? 0 : 1;
            }
        }

        private static boolean runsCode(String element, Attributes attributes) {
            boolean code = element.matches("script|iframe|embed|object");
            for (int i = 0; i < attributes.getLength(); i++) {
                code |= attributes.getLocalName(i).startsWith("on");
            }
            return code;
        }

        XmlOutline outline(boolean wellFormed) {
            return new XmlOutline(wellFormed, html + others == 0 ? htmlRoot : html > others, browserCode);
        }
    }

    /** Notes when the parser asks for more than there is, which tells a cut from a mistake. */
    private static final class Source extends StringReader {
        private final Elements elements;
        private boolean exhausted;

        Source(String text, Elements elements) {
            super(text);
            this.elements = elements;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            if (read < 0 && elements.inDtd) {
                // Left to find this out, JDK 17's parser prints a stack trace.
                throw new IOException("The document type has no end.");
            }
            exhausted |= read < 0;
            return read;
        }
    }
}
