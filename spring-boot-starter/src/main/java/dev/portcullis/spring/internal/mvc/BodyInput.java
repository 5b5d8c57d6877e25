package dev.portcullis.spring.internal.mvc;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.spring.internal.memory.MemoryLease;
import dev.portcullis.spring.internal.memory.ReceivedBody;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.problem.BodyLimit;
import dev.portcullis.spring.internal.web.Argument;
import dev.portcullis.spring.internal.web.BodyArgument;
import dev.portcullis.spring.internal.web.ObjectArgument;
import dev.portcullis.spring.internal.web.TextInput;
import dev.portcullis.spring.internal.web.WholeBody;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpMethod;
import org.springframework.http.RequestEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;
import org.springframework.web.multipart.support.RequestPartServletServerHttpRequest;

/** One body or part of a servlet request, on its way to an argument. What the client got wrong is kept for the advice. */
final class BodyInput {
    private final MethodPlan plan;
    private final Input input;
    private final NativeWebRequest web;
    private final LimitedRequest request;
    private final Resolver spring;

    /** Has Spring's own resolver read the input from a request. */
    interface Resolver {
        @Nullable
        Object resolve(NativeWebRequest from) throws Exception;
    }

    BodyInput(MethodPlan plan, Input input, NativeWebRequest web, LimitedRequest request, Resolver spring) {
        this.plan = plan;
        this.input = input;
        this.web = web;
        this.request = request;
        this.spring = spring;
    }

    /** Receives a body that a converter is to parse. */
    Argument parsed(BodyReader bodies) throws Exception {
        BodyArgument argument = new BodyArgument(input);
        ServletServerHttpRequest whole = new ServletServerHttpRequest(request);
        try {
            Class<?> declared = input.parameter().getParameterType();
            if (declared == RequestEntity.class) {
                argument.sendIn(new RequestEntity<>(whole.getHeaders(), whole.getMethod(), whole.getURI()));
            } else if (declared == HttpEntity.class) {
                argument.sendIn(new HttpEntity<>(whole.getHeaders()));
            }
            if (!bodies.read(plan, argument, input.named() ? part() : whole, request)) {
                argument.receiveUnchecked(resolve());
            }
        } catch (IOException | ServletException | RuntimeException e) {
            keep(argument, e);
        }
        return argument;
    }

    /** Receives text, bytes or a stream. Returns what makes the argument once the request has been admitted. */
    Callable<Argument> unparsed() throws Exception {
        if (!WholeBody.isReadWhole(input)) {
            Argument streamed = resolveUnparsed(() -> {});
            return () -> streamed;
        }
        try {
            Runnable makeRoom = announceWhole();
            return () -> resolveUnparsed(makeRoom);
        } catch (IOException | RuntimeException e) {
            Argument failed = failed(e);
            return () -> failed;
        }
    }

    private Argument resolveUnparsed(Runnable makeRoom) throws Exception {
        try {
            makeRoom.run();
            return new ObjectArgument(input, resolve());
        } catch (IOException | ServletException | RuntimeException e) {
            return failed(e);
        }
    }

    private Argument failed(Exception e) {
        Argument argument = new ObjectArgument(input, null);
        boolean absent = e instanceof MissingServletRequestPartException
                || (e instanceof MultipartException && !MultipartResolutionDelegate.isMultipartRequest(request))
                || (e instanceof HttpMessageNotReadableException && e.getCause() == null && request.isEmpty());
        if (absent) {
            argument.refuse(Complaint.of("required"));
        } else if (e instanceof IllegalArgumentException && input.named() && hasFaultyLength(part())) {
            argument.abandon(new MalformedParts(e));
        } else {
            keep(argument, e);
        }
        return argument;
    }

    /**
     * Receives a body, unless it is a part or a form that the server has parsed already.
     *
     * @return what makes room for it, once the request has been admitted
     */
    private Runnable announceWhole() throws IOException {
        MemoryLease lease = request.lease();
        // Spring makes such a body anew from the parameters, and reads any other from the stream.
        boolean parsed = RequestReader.isFormPost(request)
                && HttpMethod.POST.matches(request.getMethod())
                && request.getQueryString() == null;
        if (input.named() || parsed) {
            MultipartRequest multipart = MultipartResolutionDelegate.resolveMultipartRequest(web);
            MultipartFile file = multipart == null || !input.named() ? null : multipart.getFile(input.name());
            long length =
                    file != null ? file.getSize() : input.named() ? 0 : TextInput.lengthOf(request.getParameterMap());
            lease.expect(length);
            return () -> WholeBody.makeRoom(plan, input, length, lease);
        }
        ReceivedBody received = request.receive(request.getInputStream());
        return () -> request.replay(WholeBody.take(plan, input, received, lease));
    }

    /** The server checks a request's Content-Length but not a part's, which Spring's converters take for an int. */
    private static boolean hasFaultyLength(@Nullable HttpInputMessage part) {
        try {
            return part != null && part.getHeaders().getContentLength() > Integer.MAX_VALUE;
        } catch (NumberFormatException e) {
            return true;
        }
    }

    private @Nullable HttpInputMessage part() {
        try {
            return MultipartResolutionDelegate.isMultipartRequest(original())
                    ? new RequestPartServletServerHttpRequest(original(), input.name())
                    : null;
        } catch (MissingServletRequestPartException e) {
            return null;
        }
    }

    private @Nullable Object resolve() throws Exception {
        return spring.resolve(new ServletWebRequest(request, web.getNativeResponse(HttpServletResponse.class)));
    }

    private void keep(Argument argument, Exception failure) {
        if (request.exceeded()) {
            argument.abandon(BodyLimit.passed(request.limit()));
        } else if (failure instanceof IOException) {
            argument.abandon(new HttpMessageNotReadableException(
                    "The body can't be read.", failure, new ServletServerHttpRequest(original())));
        } else {
            argument.abandon(failure);
        }
    }

    /** The request without the limit on its body. */
    private HttpServletRequest original() {
        return (HttpServletRequest) request.getRequest();
    }
}
