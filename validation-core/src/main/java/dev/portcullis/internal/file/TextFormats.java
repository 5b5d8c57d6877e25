package dev.portcullis.internal.file;

import static dev.portcullis.internal.file.TypeRegistry.PLAIN_TEXT;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;

/** The type of a file that is text: a script, markup, a document with a language of its own, or plain text. */
final class TextFormats {
    private static final String PDF = "application/pdf";
    private static final String SHELL = "application/x-sh";

    private static final Pattern SHEBANG = Pattern.compile("#![ \\t]*+(?:/|[\\w./]++\\s)");
    private static final Pattern PHP = Pattern.compile("(?i)<\\?(?:php|=|\\s)");
    private static final Pattern JSP = Pattern.compile("<%[@=!\\s-]");
    private static final Pattern BATCH = Pattern.compile("(?i)@echo off\\b");
    private static final Pattern PDF_HEADER = Pattern.compile("%PDF-\\d\\.\\d(?![,;\\t])");
    private static final Pattern PDF_OBJECT = Pattern.compile("\\d 0 obj\\b");
    private static final Pattern POSTSCRIPT = Pattern.compile("%!(?:PS|\\R)");
    private static final Pattern RTF = Pattern.compile("\\{\\\\rtf");
    private static final Pattern CALENDAR = Pattern.compile("(?i)BEGIN:VCALENDAR\\s");
    private static final Pattern CARD = Pattern.compile("(?i)BEGIN:VCARD\\s");
    private static final Pattern NETPBM = Pattern.compile("P[1-6]\\s++(?:#.*+\\s++){0,20}\\d++\\s++\\d|P7\\s++[A-Z#]");

    /** Formats that are never text, though their signatures are letters that a text can start with. */
    private static final Pattern BINARY = Pattern.compile("(?:image|audio|video)/.*"
            + "|application/.*(?:zip2?|compressed|ogg|msdownload|msword\\d?|ms-excel|opendocument.*|flash|postscript)");

    private static final Pattern MEDIA_IN_TEXT =
            Pattern.compile("audio/x-mpegurl|image/(?:x-xbitmap|vnd\\.dxf|cgm|fits)");

    private TextFormats() {}

    static boolean isTextual(String type) {
        return TypeRegistry.isA(type, PLAIN_TEXT) || Markup.TYPES.contains(type);
    }

    static FileType typeOf(Text text) {
        String content = text.content().stripLeading();
        // Tika's signatures are written for ASCII at the very start.
        String signature = TypeRegistry.bySignature(content.getBytes(UTF_8));
        if (starts(content, SHEBANG)) {
            return FileType.of(isScript(signature) ? signature : SHELL);
        } else if (starts(content, PHP)) {
            return FileType.of("text/x-php");
        } else if (starts(content, JSP)) {
            return FileType.of("text/x-jsp");
        } else if (starts(content, BATCH)) {
            return FileType.of("application/x-bat");
        } else if (starts(content, PDF_HEADER)) {
            return FileType.of(PDF);
        } else if (starts(content, POSTSCRIPT)) {
            return FileType.of(signature, "application/postscript");
        } else if (starts(content, RTF)) {
            return FileType.of("application/rtf", "text/rtf");
        }
        FileType markup = Markup.typeOf(content, text.whole());
        if (markup != null) {
            // A mail or a saved page has headers before its HTML.
            return isMail(signature) ? markup.alsoKnownAs(signature) : markup;
        } else if (signature.equals(PDF) && PDF_OBJECT.matcher(content).find()) {
            return FileType.of(PDF);
        }
        FileType plain = fits(signature, content) ? FileType.of(PLAIN_TEXT, signature) : FileType.of(PLAIN_TEXT);
        if (starts(content, CALENDAR)) {
            return plain.alsoKnownAs("text/calendar");
        }
        return starts(content, CARD) ? plain.alsoKnownAs("text/x-vcard") : plain;
    }

    /** Whether plain text may also be what its signature says. */
    private static boolean fits(String signature, String content) {
        if (signature.startsWith("image/x-portable-")) {
            return starts(content, NETPBM) && !Markup.isActive(content);
        } else if (MEDIA_IN_TEXT.matcher(signature).matches()) {
            return !Markup.isActive(content);
        }
        return !BINARY.matcher(signature).matches()
                && !signature.equals(PDF)
                && !signature.equals(TypeRegistry.UNKNOWN)
                && !TypeRegistry.isA(signature, TypeRegistry.XML);
    }

    private static boolean isScript(String signature) {
        return signature.startsWith("text/x-");
    }

    private static boolean isMail(String signature) {
        return signature.startsWith("message/")
                || signature.startsWith("multipart/")
                || signature.equals("application/mbox");
    }

    private static boolean starts(String content, Pattern pattern) {
        return pattern.matcher(content).lookingAt();
    }
}
