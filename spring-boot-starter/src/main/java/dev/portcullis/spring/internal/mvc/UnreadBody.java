package dev.portcullis.spring.internal.mvc;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/**
 * The rest of a body that is too long. Jetty would close the connection on it, and a client that is still sending would
 * get a reset in place of its 413. Tomcat discards such a rest by itself.
 */
record UnreadBody(long mostToDiscard) {
    private static final String ATTRIBUTE = UnreadBody.class.getName();
    private static final int TIMES_THE_LIMIT = 4;

    static void note(HttpServletRequest request, int limit) {
        if (request.getServletContext().getServerInfo().startsWith("jetty")) {
            request.setAttribute(ATTRIBUTE, new UnreadBody((long) TIMES_THE_LIMIT * limit));
        }
    }

    /** Sends the response, which must not wait for the client, and then reads what the client still sends. */
    static void discard(HttpServletRequest request, HttpServletResponse response) {
        if (request.getAttribute(ATTRIBUTE) instanceof UnreadBody rest && response.isCommitted()) {
            request.removeAttribute(ATTRIBUTE);
            try {
                response.getOutputStream().close();
                request.getInputStream().skipNBytes(rest.mostToDiscard);
            } catch (IOException | IllegalStateException ended) {
                // The body or the connection has ended, and either way there is no more to do.
            }
        }
    }
}
