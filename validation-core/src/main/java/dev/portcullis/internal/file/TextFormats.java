package dev.portcullis.internal.file;

import static dev.portcullis.internal.file.TypeRegistry.PLAIN_TEXT;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The type of a file that is text: a script, markup, a document with a language of its own, or plain text. */
final class TextFormats {
    private static final String PDF = "application/pdf";
    private static final String SHELL = "application/x-sh";

    /** Group 1 names the language, if it is not the shell's. */
    private static final Pattern SHEBANG = Pattern.compile("#![ \\t]*+(?:(?:\\S{0,99}/)?(?:env\\s++(?:-\\S++\\s++)?)?"
            + "(?:(python|ruby|node|perl|php)|(?:ba|z|k)?sh)[\\d.]*+(?!\\S)|\\.{0,2}/)");

    private static final Map<String, String> EXTENSIONS =
            Map.of("python", "py", "ruby", "rb", "node", "js", "perl", "pl", "php", "php");

    private static final Pattern PHP = Pattern.compile("(?is)<\\?(?:php|[=\\s].{0,500}?(?:[($`]|\\?>))");
    private static final Pattern JSP = Pattern.compile("(?s)<%(?:[@=!-]|\\s.*?%>)");
    private static final Pattern SERVER_CODE = Pattern.compile("(?i)<\\?(?:php|[=\\s])|<%[@=!\\s]");
    private static final Pattern BATCH = Pattern.compile("(?i)@echo off\\b");
    private static final Pattern PDF_HEADER = Pattern.compile("%PDF-\\d\\.\\d(?![,;\\t])");
    private static final Pattern PDF_OBJECT = Pattern.compile("\\d 0 obj\\b");
    private static final Pattern POSTSCRIPT = Pattern.compile("%!(?:PS|\\R)");
    private static final Pattern RTF = Pattern.compile("\\{\\\\rtf");
    private static final Pattern CALENDAR = Pattern.compile("(?i)BEGIN:VCALENDAR\\s");
    private static final Pattern CARD = Pattern.compile("(?i)BEGIN:VCARD\\s");
    private static final Pattern PLAYLIST = Pattern.compile("#EXTM3U\\s");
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

    static FileType typeOf(Text original) {
        Text text = original.stripLeading();
        String content = text.content();
        // Tika's signatures are written for ASCII at the very start.
        String signature = TypeRegistry.bySignature(content.getBytes(UTF_8));
        Matcher shebang = SHEBANG.matcher(content);
        if (shebang.lookingAt()) {
            FileType script = FileType.of(isScript(signature) ? signature : SHELL);
            return shebang.group(1) == null ? script : script.alsoKnownAs(typesOf(shebang.group(1)));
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
        FileType markup = Markup.typeOf(text);
        if (markup != null) {
            return markup;
        } else if (signature.equals(PDF) && PDF_OBJECT.matcher(content).find()) {
            return FileType.of(PDF);
        }
        return isDisguised(signature, text) ? FileType.NONE : plain(signature, text);
    }

    /** Code behind a binary format's signature, as in {@code GIF89a<?php}, is neither that format nor text. */
    private static boolean isDisguised(String signature, Text text) {
        return (BINARY.matcher(signature).matches() || signature.equals(PDF))
                && (SERVER_CODE.matcher(text.content()).find() || Html.isActive(text.content()))
                && !Quotations.isTable(text);
    }

    /** A text with a page in it is no plain text. It keeps a type of its own, as a mail or an invitation has. */
    private static FileType plain(String signature, Text text) {
        String content = text.content();
        String general = Html.hasPage(Quotations.outside(text)) ? Markup.HTML : PLAIN_TEXT;
        FileType type = !signature.equals(PLAIN_TEXT) && fits(signature, content)
                ? FileType.of(general, signature)
                : FileType.of(general);
        if (starts(content, CALENDAR)) {
            return type.alsoKnownAs("text/calendar");
        } else if (starts(content, PLAYLIST)) {
            return type.alsoKnownAs("audio/x-mpegurl", "application/vnd.apple.mpegurl");
        }
        return starts(content, CARD) ? type.alsoKnownAs("text/x-vcard") : type;
    }

    private static String[] typesOf(String language) {
        return TypeRegistry.withExtension(EXTENSIONS.getOrDefault(language, "sh"))
                .toArray(String[]::new);
    }

    /** Whether plain text may also be what its signature says. */
    private static boolean fits(String signature, String content) {
        if (signature.startsWith("image/x-portable-")) {
            return starts(content, NETPBM) && !Html.isActive(content);
        } else if (MEDIA_IN_TEXT.matcher(signature).matches()) {
            return !Html.isActive(content);
        }
        return !BINARY.matcher(signature).matches()
                && !signature.equals(PDF)
                && !signature.equals(TypeRegistry.UNKNOWN)
                && !TypeRegistry.isA(signature, TypeRegistry.XML);
    }

    private static boolean isScript(String signature) {
        return signature.startsWith("text/x-");
    }

    private static boolean starts(String content, Pattern pattern) {
        return pattern.matcher(content).lookingAt();
    }
}
