package dev.portcullis.spring.internal.webflux;

import dev.portcullis.spring.internal.memory.MemoryLease;
import dev.portcullis.spring.internal.memory.ReceivedBody;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.util.retry.Retry;

/** Receives bodies and waits for the memory budget, without blocking an event loop. */
final class Admission {
    private Admission() {}

    /** Takes one buffer at a time, so that a client can't send faster than its body is put away. */
    static Mono<ReceivedBody> receive(Flux<DataBuffer> content, MemoryLease lease) {
        return Mono.defer(() -> {
            ReceivedBody body = lease.receive();
            return content.map(Admission::bytes)
                    .concatMap(bytes -> body.addToMemory(bytes, bytes.length)
                            ? Mono.empty()
                            : Mono.fromRunnable(() -> body.add(bytes, bytes.length))
                                    .subscribeOn(Schedulers.boundedElastic()))
                    .then(Mono.fromSupplier(() -> {
                        lease.expect(body.complete());
                        return body;
                    }));
        });
    }

    private static byte[] bytes(DataBuffer buffer) {
        try {
            byte[] bytes = new byte[buffer.readableByteCount()];
            buffer.read(bytes);
            return bytes;
        } finally {
            DataBufferUtils.release(buffer);
        }
    }

    /** Completes when the lease's inputs may be bound. */
    static Mono<Void> of(MemoryLease lease) {
        return Mono.defer(() -> {
            if (!lease.needsAdmission()) {
                return Mono.empty();
            }
            CompletableFuture<Void> room = lease.admission();
            Mono<Void> granted = Mono.fromFuture(room, true);
            // The thread that makes room belongs to another request, which must not wait for this one.
            return room.isDone()
                    ? granted.onErrorMap(refusal -> lease.giveUp())
                    : granted.timeout(lease.patience())
                            .retryWhen(Retry.indefinitely()
                                    .filter(failure -> failure instanceof TimeoutException && lease.waitsAgain()))
                            .onErrorMap(TimeoutException.class, late -> lease.giveUp())
                            .publishOn(Schedulers.parallel());
        });
    }
}
