package dev.portcullis.spring.internal.mvc;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.http.HttpHeaders;

/**
 * The rest of a body that is too long. Jetty would close the connection on it, and a client that is still sending would
 * get a reset in place of its 413. Tomcat discards such a rest by itself.
 */
final class UnreadBody {
    private static final int TIMES_THE_LIMIT = 4;

    private UnreadBody() {}

    /** It must come before the response, since Jetty gives up the connection once that is written. */
    static void discard(HttpServletRequest request, int limit) {
        long most = (long) TIMES_THE_LIMIT * limit;
        long declared = request.getContentLengthLong();
        boolean awaitsConsent = declared > limit && request.getHeader(HttpHeaders.EXPECT) != null;
        boolean onJetty = request.getServletContext().getServerInfo().startsWith("jetty");
        if (onJetty && declared <= most && !awaitsConsent) {
            try {
                request.getInputStream().skipNBytes(most);
            } catch (IOException ended) {
                // The body or the connection has ended, and either way there is no more to do.
            }
        }
    }
}
