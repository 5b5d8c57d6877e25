package dev.portcullis.spring.internal.problem;

import dev.portcullis.Violation;
import dev.portcullis.internal.message.Bundle;
import dev.portcullis.internal.message.Template;
import dev.portcullis.internal.message.WordedFailure;
import dev.portcullis.spi.Messages;
import dev.portcullis.spring.ProblemCustomizer;
import dev.portcullis.spring.ValidationProblem.Entry;
import dev.portcullis.spring.internal.memory.ServerBusy;
import dev.portcullis.spring.internal.message.Languages;
import dev.portcullis.spring.internal.method.Finding;
import dev.portcullis.spring.internal.method.InvalidArguments;
import dev.portcullis.spring.internal.method.Source;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.util.UriUtils;

/** Writes the response to an invalid request. */
public record Problems(
        int status,
        URI type,
        Messages messages,
        Languages languages,
        List<ProblemCustomizer> customizers,
        ProblemFormat format) {

    /** {@code path} is the request's, as it was sent. */
    public ResponseEntity<Object> respond(InvalidArguments invalid, Locale locale, String path) {
        List<Entry> errors = entries(invalid.findings(), locale);
        ProblemDetail problem = new Problem();
        problem.setType(type);
        problem.setTitle(text("problem.title", 0, locale));
        problem.setStatus(BodyLimit.isPassedIn(invalid) ? HttpStatus.CONTENT_TOO_LARGE.value() : status);
        problem.setDetail(text("problem.detail", countValues(invalid.findings()), locale));
        problem.setInstance(instance(path));
        problem.setProperty(
                Problem.ERRORS, errors.stream().map(Problems::members).toList());
        if (invalid.truncated()) {
            problem.setProperty(Problem.TRUNCATED, true);
        }
        Object body = problem;
        for (ProblemCustomizer customizer : customizers) {
            body = customizer.customize(problem, errors, locale);
            if (!(body instanceof ProblemDetail next)) {
                break;
            }
            problem = next;
        }
        return ResponseEntity.status(problem.getStatus())
                .contentType(
                        body instanceof ProblemDetail ? MediaType.APPLICATION_PROBLEM_JSON : MediaType.APPLICATION_JSON)
                .header(
                        HttpHeaders.CONTENT_LANGUAGE,
                        language(invalid, errors, locale).toLanguageTag())
                .varyBy(HttpHeaders.ACCEPT_LANGUAGE)
                .body(body instanceof ProblemDetail ? format.body(problem) : body);
    }

    /** No input is at fault, so it lists no errors and is not for the customizers. */
    public ResponseEntity<Object> respondBusy(ServerBusy busy, Locale locale, String path) {
        ProblemDetail problem = new Problem();
        problem.setStatus(busy.getStatusCode().value());
        problem.setDetail(text("problem.busy", 0, locale));
        problem.setInstance(instance(path));
        return ResponseEntity.status(problem.getStatus())
                .headers(busy.getHeaders())
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .header(
                        HttpHeaders.CONTENT_LANGUAGE,
                        Objects.requireNonNullElse(languages.served(locale), Locale.ENGLISH)
                                .toLanguageTag())
                .varyBy(HttpHeaders.ACCEPT_LANGUAGE)
                .body(format.body(problem));
    }

    private List<Entry> entries(List<Finding> findings, Locale locale) {
        PointerBudget pointers = new PointerBudget();
        return findings.stream()
                .map(finding -> entry(finding.source(), finding.violation(), locale, pointers))
                .toList();
    }

    private Entry entry(Source source, Violation violation, Locale locale, PointerBudget pointers) {
        return new Entry(
                source.wireName(),
                violation.path(),
                source == Source.BODY ? pointers.fit(violation.pointer()) : null,
                violation.code(),
                new LinkedHashMap<>(violation.params()),
                WordedFailure.withMessages(violation, messages).message(locale),
                violation.causes().stream()
                        .map(cause -> entry(source, cause, locale, pointers))
                        .toList());
    }

    /** As a map, which has exactly the documented names and leaves out what an error doesn't have. */
    private static Map<String, Object> members(Entry error) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("in", error.in());
        members.put("field", error.field());
        if (error.pointer() != null) {
            members.put("pointer", error.pointer());
        }
        members.put("code", error.code());
        if (!error.params().isEmpty()) {
            members.put("params", error.params());
        }
        members.put("detail", error.detail());
        if (!error.causes().isEmpty()) {
            members.put("causes", error.causes().stream().map(Problems::members).toList());
        }
        return members;
    }

    /** A value that breaks two rules is one invalid value. A pointer's hash tells apart long keys that start alike. */
    private static long countValues(List<Finding> findings) {
        return findings.stream()
                .map(finding -> List.of(
                        finding.source(),
                        finding.violation().path(),
                        finding.source() == Source.BODY
                                ? finding.violation().pointer().hashCode()
                                : 0))
                .distinct()
                .count();
    }

    private String text(String key, long count, Locale locale) {
        String own = messages.find("portcullis." + key, locale);
        return own == null
                ? Bundle.of(locale).text(key, count)
                : Template.of(own).fill(name -> name.equals("count") ? Long.toString(count) : null);
    }

    /** Nothing tells beforehand whether a custom rule or MessageSource knows a language, but its answers do. */
    private Locale language(InvalidArguments invalid, List<Entry> errors, Locale locale) {
        Locale served = languages.served(locale);
        if (served != null) {
            return served;
        }
        return errors.equals(entries(invalid.findings(), Locale.ENGLISH))
                ? Locale.ENGLISH
                : Locale.forLanguageTag(locale.getLanguage());
    }

    /** A server may be set to let characters through that a URI can't hold. */
    private static URI instance(String path) {
        try {
            return new URI(path);
        } catch (URISyntaxException e) {
            return URI.create(UriUtils.encodePath(path.replaceFirst("^/+", "/"), StandardCharsets.UTF_8));
        }
    }
}
