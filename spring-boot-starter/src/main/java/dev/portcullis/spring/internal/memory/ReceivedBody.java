package dev.portcullis.spring.internal.memory;

import dev.portcullis.internal.data.MemoryEstimate;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A body from its first byte until it is bound. A short one stays in memory and a long one goes to a temporary file, so a
 * client that stalls, or a request that waits for room, holds next to no heap.
 *
 * <p>One thread at a time adds to it, and any may drop it. A dropped body still takes what is sent and discards it, since
 * many clients read no response until they have sent all.
 */
public final class ReceivedBody {
    /** The JDK keeps a native buffer for each thread, as large as the most that it has read or written at once. */
    private static final int PIECE = 64 * 1024;

    private final Spool spool;
    private final Supplier<ServerBusy> busy;

    /** What is in memory. Each array but the last is full. */
    private final List<byte[]> pieces = new ArrayList<>(1);

    private @Nullable FileChannel file;
    private boolean staysInMemory;
    private boolean pooled;
    private boolean dropped;
    private volatile boolean complete;
    private int length;

    ReceivedBody(Spool spool, Supplier<ServerBusy> busy) {
        this.spool = spool;
        this.busy = busy;
    }

    /** Adds bytes if that needs no file, and so never blocks. Returns false if they must go to {@link #add}. */
    public synchronized boolean addToMemory(byte[] bytes, int count) {
        int after = length + count;
        if (!dropped && after > MemoryEstimate.NEGLIGIBLE) {
            pooled = true;
            if (file != null || after > MemoryEstimate.LARGE || !spool.memory.tryHold(this, after)) {
                return false;
            }
        }
        keep(bytes, count);
        return true;
    }

    /** Adds the first {@code count} of some bytes, which the caller may use again. */
    public void add(byte[] bytes, int count) {
        if (!addToMemory(bytes, count)) {
            // Each body is dropped under its own lock, so this one's must be free by now.
            addBeyondMemory(bytes, count).forEach(ReceivedBody::drop);
        }
    }

    /** Returns the bodies that must make room. */
    private synchronized List<ReceivedBody> addBeyondMemory(byte[] bytes, int count) {
        if (!dropped && file == null && !staysInMemory) {
            file = spool.newFile();
            staysInMemory = file == null;
        }
        FileChannel channel = file;
        if (channel == null) {
            keep(bytes, count);
            return dropped ? List.of() : spool.memory.hold(this, length);
        }
        try {
            if (!pieces.isEmpty()) {
                write(channel, joined(), length);
                pieces.clear();
                spool.memory.release(this);
            }
            length += count;
            write(channel, bytes, count);
            return spool.disk.hold(this, length);
        } catch (IOException failure) {
            report(failure);
            return List.of(this);
        }
    }

    private void report(IOException failure) {
        // Interrupting a thread closes the file that it uses, which is no fault of the disk's.
        if (!(failure instanceof ClosedChannelException)) {
            spool.warnOnce(failure);
        }
    }

    /** Gathers the bytes in arrays of a fixed size, since a client may send them one by one. */
    private void keep(byte[] bytes, int count) {
        int from = 0;
        while (from < count && !dropped) {
            int at = (length + from) % PIECE;
            int more = Math.min(count - from, PIECE - at);
            if (at == 0) {
                pieces.add(new byte[more]);
            }
            byte[] last = pieces.get(pieces.size() - 1);
            if (last.length < at + more) {
                last = Arrays.copyOf(last, Math.min(PIECE, Math.max(at + more, 2 * last.length)));
                pieces.set(pieces.size() - 1, last);
            }
            System.arraycopy(bytes, from, last, at, more);
            from += more;
        }
        length += count;
    }

    private byte[] joined() {
        if (pieces.size() == 1 && pieces.get(0).length == length) {
            return pieces.get(0);
        }
        byte[] all = new byte[length];
        for (int i = 0; i < pieces.size(); i++) {
            System.arraycopy(pieces.get(i), 0, all, i * PIECE, Math.min(PIECE, length - i * PIECE));
        }
        return all;
    }

    private static void write(FileChannel channel, byte[] bytes, int count) throws IOException {
        int at = 0;
        while (at < count) {
            at += channel.write(ByteBuffer.wrap(bytes, at, Math.min(PIECE, count - at)));
        }
    }

    /** Notes that all has arrived, and returns the length. Throws {@link ServerBusy} if the body has been dropped. */
    public synchronized int complete() {
        complete = true;
        if (dropped) {
            throw busy.get();
        }
        return length;
    }

    boolean isComplete() {
        return complete;
    }

    public synchronized int length() {
        return length;
    }

    /** Whether {@link #take} reads a file. */
    public synchronized boolean isOnDisk() {
        return file != null;
    }

    /** The whole body, which is then no longer kept here. Throws {@link ServerBusy} if it has been dropped. */
    public synchronized byte[] take() {
        try {
            if (dropped) {
                throw busy.get();
            }
            return file == null ? joined() : read(file);
        } catch (IOException failure) {
            report(failure);
            throw busy.get();
        } finally {
            drop();
        }
    }

    private byte[] read(FileChannel channel) throws IOException {
        byte[] all = new byte[length];
        int at = 0;
        while (at < length) {
            int count = channel.read(ByteBuffer.wrap(all, at, Math.min(PIECE, length - at)), at);
            if (count < 0) {
                throw new EOFException();
            }
            at += count;
        }
        return all;
    }

    /** Frees the memory or the file. */
    synchronized void drop() {
        dropped = true;
        pieces.clear();
        if (pooled) {
            pooled = false;
            spool.memory.release(this);
            spool.disk.release(this);
        }
        FileChannel channel = file;
        file = null;
        if (channel != null) {
            try {
                channel.close();
            } catch (IOException failure) {
                spool.warnOnce(failure);
            }
        }
    }
}
