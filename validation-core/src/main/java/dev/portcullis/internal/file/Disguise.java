package dev.portcullis.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;

/**
 * Finds a web page or a program behind a media header. It matters for a file that lists no tracks, such as a cut
 * recording or a stub in an application's tests, which otherwise goes by its header alone.
 */
final class Disguise {
    private static final Pattern PAGE = Pattern.compile("(?i)<(?:!doctype html|html|script|\\?php)");

    /** The signatures of PE, ELF, Mach-O, a Java class, a JAR and a shell script, after a header of up to 128 bytes. */
    private static final Pattern PROGRAM = Pattern.compile(
            "(?s).{0,128}?(?:MZ|\\x7FELF|[\\xCE\\xCF]\\xFA\\xED\\xFE|\\xCA\\xFE\\xBA\\xBE|PK\\x03\\x04|#!/)");

    private Disguise() {}

    static boolean isIn(byte[] head) {
        String bytes = new String(head, ISO_8859_1);
        return PAGE.matcher(bytes).find() || PROGRAM.matcher(bytes).lookingAt();
    }
}
