package dev.portcullis.spring.internal.mvc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portcullis.spring.internal.method.Finding;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.Source;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.springframework.web.util.WebUtils;

/** Finds the parameters of a servlet request that its handler rejects as unknown. */
final class UnknownParameters {

    private UnknownParameters() {}

    static List<Finding> of(HttpServletRequest request, MethodPlan plan) {
        if (!plan.rejectsUnknownParameters()) {
            return List.of();
        }
        Map<String, Source> sent = new LinkedHashMap<>();
        boolean form = RequestReader.isFormPost(request);
        if (form) {
            // The container mixes the query's parameters with the form's.
            for (String pair : StringUtils.tokenizeToStringArray(request.getQueryString(), "&")) {
                sent.put(decoded(pair.split("=", 2)[0]), Source.QUERY);
            }
        }
        if (!form || !plan.knownParameters().readsRawBody()) {
            Source source = form ? Source.FORM : Source.QUERY;
            request.getParameterMap().keySet().forEach(name -> sent.putIfAbsent(name, source));
            MultipartHttpServletRequest parts = WebUtils.getNativeRequest(request, MultipartHttpServletRequest.class);
            if (form && parts != null) {
                parts.getMultiFileMap().keySet().forEach(name -> sent.putIfAbsent(name, source));
            }
        }
        return plan.unknownAmong(sent);
    }

    private static String decoded(String name) {
        try {
            return URLDecoder.decode(name, UTF_8);
        } catch (IllegalArgumentException malformed) {
            return name;
        }
    }
}
