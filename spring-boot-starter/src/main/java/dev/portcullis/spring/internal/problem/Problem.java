package dev.portcullis.spring.internal.problem;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;
import tools.jackson.databind.annotation.JsonSerialize;

/**
 * The body of the response to an invalid request. Advice sees it as any {@link ProblemDetail}, and its own class lets
 * it be written differently from the application's other problems.
 */
@JsonSerialize(using = ProblemSerializer.class)
public final class Problem extends ProblemDetail {

    static final String ERRORS = "errors";
    static final String TRUNCATED = "truncated";

    private static final long serialVersionUID = 1L;

    private final @Nullable ProblemDetail extension;

    Problem() {
        this.extension = null;
    }

    /** Copies a problem that a customizer made. */
    Problem(ProblemDetail other) {
        setType(other.getType());
        setTitle(other.getTitle());
        setStatus(other.getStatus());
        setDetail(other.getDetail());
        setInstance(other.getInstance());
        Map<String, Object> properties = other.getProperties();
        setProperties(properties == null ? null : new LinkedHashMap<>(properties));
        this.extension = other.getClass() == ProblemDetail.class ? null : other;
    }

    /** The problem that this one copies, if it is of a subclass and so may have getters for more members. */
    @Nullable
    ProblemDetail extension() {
        return extension;
    }

    /**
     * The members of RFC 9457 that have a value, and then the added ones. The annotation is for an application that
     * writes its responses with Jackson 2, which doesn't know the serializer.
     */
    @JsonValue
    Map<String, @Nullable Object> members() {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        putText(members, "type", getType());
        putText(members, "title", getTitle());
        members.put("status", getStatus());
        putText(members, "detail", getDetail());
        putText(members, "instance", getInstance());
        Map<String, Object> added = getProperties();
        if (added != null) {
            members.putAll(added);
        }
        return members;
    }

    private static void putText(Map<String, @Nullable Object> members, String name, @Nullable Object value) {
        if (value != null && !value.toString().isEmpty()) {
            members.put(name, value.toString());
        }
    }
}
