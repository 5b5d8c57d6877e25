package dev.portcullis.spring.internal.webflux;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.web.Argument;
import dev.portcullis.spring.internal.web.ObjectArgument;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.web.server.ContentTooLargeException;
import reactor.core.publisher.Mono;

/**
 * An input that has arrived. Parsing and converting it is left for a thread that suits the whole request.
 *
 * @param slow whether that takes too long for an event loop, or may read a file
 * @param decoding what Spring must do first, once the request has been admitted
 */
record Received(
        Supplier<Argument> argument, boolean slow, @Nullable Mono<Void> decoding) {

    Received(Supplier<Argument> argument, boolean slow) {
        this(argument, slow, null);
    }

    /** An input that Spring decodes when there is room for it. */
    static Received decodedLater(Mono<Received> decoding) {
        AtomicReference<Received> decoded = new AtomicReference<>();
        return new Received(
                () -> requireNonNull(decoded.get()).argument().get(),
                false,
                decoding.doOnNext(decoded::set).then());
    }

    static Received of(Supplier<Argument> argument) {
        return new Received(argument, false);
    }

    /** An input that could not be read. The failure waits for method security. */
    static Received failed(Input input, Exception failure) {
        return of(() -> {
            Argument argument = new ObjectArgument(input, null);
            argument.abandon(
                    failure instanceof DataBufferLimitException ? new ContentTooLargeException(failure) : failure);
            return argument;
        });
    }

    static Received refused(Input input, String code) {
        return of(() -> {
            Argument argument = new ObjectArgument(input, null);
            argument.refuse(Complaint.of(code));
            return argument;
        });
    }
}
