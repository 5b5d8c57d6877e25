package dev.portcullis.spring.internal.web;

import dev.portcullis.internal.body.Body;
import dev.portcullis.internal.body.BodyContract;
import dev.portcullis.internal.body.CheckedBody;
import dev.portcullis.internal.body.SentBody;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.tree.Coverage;
import dev.portcullis.spring.internal.memory.MemoryLease;
import dev.portcullis.spring.internal.method.Envelopes;
import dev.portcullis.spring.internal.method.Input;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** A request body or part. It is bound once, when the other parameters are known. */
public final class BodyArgument extends Argument {
    private static final Log LOG = LogFactory.getLog(BodyArgument.class);

    private @Nullable Unread unread;
    private @Nullable Body body;
    private @Nullable Object envelope;
    private @Nullable Object value;

    /** What the parameters' rules see of the body while it is being read. */
    private @Nullable Object surveyed;

    private record Unread(BodyContract contract, Supplier<SentBody> sent, UnaryOperator<Object> afterRead) {}

    public BodyArgument(Input input) {
        super(input, input.source());
    }

    /** Takes the body, which is fetched only when it is bound. {@code advice} is what the application does to each body once it is bound. */
    public void receive(BodyContract contract, Supplier<SentBody> sent, UnaryOperator<Object> advice) {
        unread = new Unread(contract, sent, advice);
    }

    /** Takes a body that has no rules, or that the application supplied itself, as it is. */
    public void receiveUnchecked(@Nullable Object bound) {
        value = Envelopes.content(input(), bound);
    }

    /** Takes the HttpEntity, without a body, that the method wants the body in. */
    public void sendIn(Object entity) {
        envelope = entity;
    }

    /** Whether what the rules do to the body may depend on other parameters. */
    boolean needsParameters() {
        return unread != null && unread.contract.needsParameters();
    }

    /** Has the body bound, unless it is already. A failure that is no violation waits for method security. */
    void read(Supplier<Map<String, ?>> parameters, MemoryLease lease) {
        Unread waiting = unread;
        if (waiting == null) {
            return;
        }
        unread = null;
        try {
            body = waiting.contract.read(waiting.sent.get(), data -> {
                surveyed = data;
                return parameters.get();
            });
            Object bound = body.value();
            value = bound == null ? null : waiting.afterRead.apply(bound);
        } catch (Exception failure) {
            abandon(failure);
        } catch (OutOfMemoryError noRoom) {
            // The budget is an estimate, and a heap with room may have none in one piece. All that was made is garbage
            // now.
            LOG.warn("The heap had no room for a request body. Lower portcullis.limits.memory, or raise -Xmx.");
            body = null;
            surveyed = null;
            abandon(lease.giveUp());
        }
    }

    @Override
    @Nullable
    Object subject() {
        return body != null ? body.data() : value != null ? value : surveyed;
    }

    @Override
    public boolean isBound() {
        return super.isBound() && (body == null || body.isBound());
    }

    @Override
    @Nullable
    Object object() {
        return value;
    }

    /** What was made of a body that can't be bound. */
    Unfinished unfinished() {
        return body == null ? Unfinished.NOTHING : body.unfinished();
    }

    @Override
    Coverage sentOnly(boolean completeItems) {
        return body == null ? super.sentOnly(completeItems) : body.sentOnly(completeItems);
    }

    /** The path in the body to which steps through its object lead. */
    Path pathOf(List<ObjectStep> steps) {
        return body == null ? ObjectStep.inJavaNames(steps) : body.pathOf(steps);
    }

    /** False for a body in a format that only its converter can read, which has no violations of its own. */
    boolean isRead() {
        return body != null;
    }

    /** The value to call the method with, or a placeholder. */
    public @Nullable Object bind() {
        Object argument = Envelopes.withContent(input(), envelope, value);
        return argument == null ? placeholder() : argument;
    }

    /** Only why the body can't be bound. No look-up runs. */
    CheckedBody bindingFailures() {
        return body == null ? CheckedBody.VALID : body.bindingFailures();
    }

    CheckedBody check(Map<String, ?> parameters, Verdict ofConstraints) {
        return body == null ? CheckedBody.VALID : body.check(parameters, ofConstraints);
    }

    /** Lets go of what the rules have seen, once they have passed it. */
    void dropRecord() {
        body = null;
        surveyed = null;
    }

    /** The headers for a converter, which gets a body only once that has been decoded from any other charset. */
    public static HttpHeaders inUtf8(HttpHeaders headers, MediaType type) {
        if (type.getCharset() == null || type.getCharset().equals(StandardCharsets.UTF_8)) {
            return headers;
        }
        HttpHeaders changed = HttpHeaders.copyOf(headers);
        changed.setContentType(new MediaType(type, StandardCharsets.UTF_8));
        return changed;
    }
}
