package dev.portcullis.spring.internal.webflux;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.web.Argument;
import dev.portcullis.spring.internal.web.ObjectArgument;
import java.util.function.Supplier;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.web.server.ContentTooLargeException;

/**
 * An input that has arrived. Parsing and converting it is left for a thread that suits the whole request.
 *
 * @param slow whether that takes too long for an event loop, or may read a file
 */
record Received(Supplier<Argument> argument, boolean slow) {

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
