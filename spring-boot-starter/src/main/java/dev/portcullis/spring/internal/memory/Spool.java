package dev.portcullis.spring.internal.memory;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** The room for bodies that are not bound yet: a little memory, and temporary files. It is thread-safe. */
final class Spool {
    private static final Log LOG = LogFactory.getLog(Spool.class);

    final Pool memory;
    final Pool disk;
    private final AtomicBoolean warned = new AtomicBoolean();

    Spool(long memoryLimit, long diskLimit) {
        this.memory = new Pool(memoryLimit);
        this.disk = new Pool(diskLimit);
    }

    /** A file that only this user can read, and that is gone once it is closed; null if none can be made. */
    @Nullable
    FileChannel newFile() {
        if (disk.limit == 0) {
            return null;
        }
        try {
            Path file = Files.createTempFile("portcullis-", ".body");
            return FileChannel.open(
                    file, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException failure) {
            warnOnce(failure);
            return null;
        }
    }

    void warnOnce(IOException failure) {
        if (warned.compareAndSet(false, true)) {
            LOG.warn(
                    "Portcullis can't keep a request body in a temporary file, so fewer large ones can arrive at once."
                            + " Give java.io.tmpdir a writable folder with free space.",
                    failure);
        }
    }

    /** Counts the bytes that bodies have in one kind of storage. */
    static final class Pool {
        private final long limit;

        /** The bytes of each body, from the one whose client has been silent longest. */
        private final Map<ReceivedBody, Long> held = new LinkedHashMap<>();

        private long total;

        Pool(long limit) {
            this.limit = limit;
        }

        /** Sets a body's bytes if they fit beside the others. */
        synchronized boolean tryHold(ReceivedBody body, long bytes) {
            if (total - held.getOrDefault(body, 0L) + bytes > limit) {
                return false;
            }
            put(body, bytes);
            return true;
        }

        /**
         * Sets a body's bytes, and returns the bodies that must be dropped for that. Those whose clients have been silent
         * longest go first, so that stalled clients can't keep others out. A body alone is never dropped.
         */
        synchronized List<ReceivedBody> hold(ReceivedBody body, long bytes) {
            put(body, bytes);
            List<ReceivedBody> evicted = new ArrayList<>(0);
            Iterator<Map.Entry<ReceivedBody, Long>> each = held.entrySet().iterator();
            while (total > limit && held.size() > 1 && each.hasNext()) {
                Map.Entry<ReceivedBody, Long> entry = each.next();
                if (!entry.getKey().isComplete()) {
                    evicted.add(entry.getKey());
                    total -= entry.getValue();
                    each.remove();
                }
            }
            return evicted;
        }

        private void put(ReceivedBody body, long bytes) {
            release(body);
            held.put(body, bytes);
            total += bytes;
        }

        synchronized void release(ReceivedBody body) {
            Long bytes = held.remove(body);
            total -= bytes == null ? 0 : bytes;
        }
    }
}
