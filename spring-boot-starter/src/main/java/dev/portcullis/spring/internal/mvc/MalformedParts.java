package dev.portcullis.spring.internal.mvc;

import java.util.Set;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponse;
import org.springframework.web.multipart.MultipartException;

/**
 * Spring's failure to parse a multipart body, with the status 400 that it lacks. It stays a {@link MultipartException},
 * so that the application's handler for those still gets it.
 */
final class MalformedParts extends MultipartException implements ErrorResponse {

    private static final long serialVersionUID = 1L;
    private static final String DETAIL = "The form can't be read.";

    /** What Tomcat's parser throws for the body's syntax. A full disk or a missing folder is the server's fault. */
    private static final Set<String> SYNTAX = Set.of(
            "FileUploadException",
            "MalformedStreamException",
            "InvalidContentTypeException",
            "IllegalBoundaryException",
            "InvalidFileNameException");

    private final ProblemDetail body = ProblemDetail.forStatusAndDetail(HttpStatus.BAD_REQUEST, DETAIL);

    MalformedParts(Throwable cause) {
        super(DETAIL, cause);
    }

    /** The failure as the client's fault if it is one, and otherwise itself. */
    static Exception blamed(Exception failure) {
        if (failure.getClass() != MultipartException.class) {
            return failure;
        }
        Throwable root = NestedExceptionUtils.getMostSpecificCause(failure);
        boolean inHeader = root instanceof IllegalArgumentException || root instanceof StringIndexOutOfBoundsException;
        return inHeader || SYNTAX.contains(root.getClass().getSimpleName()) ? new MalformedParts(failure) : failure;
    }

    @Override
    public HttpStatusCode getStatusCode() {
        return HttpStatus.BAD_REQUEST;
    }

    @Override
    public ProblemDetail getBody() {
        return body;
    }
}
