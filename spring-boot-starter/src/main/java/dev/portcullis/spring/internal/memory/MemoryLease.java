package dev.portcullis.spring.internal.memory;

import dev.portcullis.internal.data.MemoryAllowance;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.spring.internal.memory.MemoryBudget.Account;
import dev.portcullis.spring.internal.memory.MemoryBudget.Share;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.util.Assert;

/**
 * One request's use of the {@link MemoryBudget}. Its inputs arrive, it is admitted, they are bound and checked, and it is
 * closed. It is admitted once for all its inputs, since one that queued again could hold what those ahead of it wait for. A
 * request with only negligible inputs never touches the budget.
 *
 * <p>The steps follow each other, though on any thread. Only {@link #close} may come at any time.
 */
public final class MemoryLease {
    /** Nested lists of one, the worst that JSON has, take about this many times the room of their text. */
    private static final int CLAIM_PER_BYTE = 64;

    /** Room for the text itself and a parser's buffers, and after those for what checking needs. */
    private static final int WORKING_PER_BYTE = 3;

    /** How many times a large request waits its time, as long as others were let in meanwhile. */
    private static final int MOST_WAITS = 3;

    private final MemoryBudget budget;
    private final Spool spool;
    private final Account account = new Account();
    private final List<ReceivedBody> bodies = new CopyOnWriteArrayList<>();

    /** The request itself counts as one, until it is closed. */
    private final AtomicInteger users = new AtomicInteger(1);

    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile boolean touchedBudget;

    /** The bytes of the inputs that are not negligible. */
    private long length;

    /** The sum of the inputs' estimates, which must stay within the limit. */
    private long estimated;

    private volatile boolean refused;
    private int waits;
    private long turnsSeen;
    private long objects;
    private long working;

    /** How long binding has waited for more room, in nanoseconds. */
    private long waited;

    MemoryLease(MemoryBudget budget, Spool spool) {
        this.budget = budget;
        this.spool = spool;
    }

    /** A place for a body while it arrives. */
    public ReceivedBody receive() {
        ReceivedBody body = new ReceivedBody(spool, budget::busy);
        bodies.add(body);
        if (closed.get()) {
            body.drop();
        }
        return body;
    }

    /** Announces an input of some bytes, before the request is admitted. */
    public void expect(long bytes) {
        Assert.state(!touchedBudget, "Every input must be announced before the request is admitted.");
        if (bytes > MemoryEstimate.NEGLIGIBLE) {
            length += bytes;
            working += WORKING_PER_BYTE * bytes;
        }
    }

    /** Whether binding takes too long for an event loop, and may have to wait. */
    public boolean isLarge() {
        return length > MemoryEstimate.LARGE;
    }

    /** Whether {@link #admission} has anything to ask for. */
    public boolean needsAdmission() {
        return length > 0;
    }

    /** Completes when there is room to bind the inputs. The caller asks {@link #waitsAgain} after each {@link #patience}. */
    public CompletableFuture<Void> admission() {
        touchedBudget = true;
        if (closed.get()) {
            return CompletableFuture.failedFuture(budget.busy());
        }
        waits = 1;
        turnsSeen = budget.largeTurns();
        long claim = Math.min(CLAIM_PER_BYTE * length, isLarge() ? budget.limit : budget.reserve);
        return budget.admit(account, new Share(isLarge(), isLarge() ? total() : Math.max(claim, total()), claim));
    }

    public Duration patience() {
        return budget.wait;
    }

    /** Whether to go on waiting. A queue that moves will reach this request, while one that stands still may never. */
    public boolean waitsAgain() {
        long before = turnsSeen;
        turnsSeen = budget.largeTurns();
        return isLarge() && turnsSeen > before && waits++ < MOST_WAITS;
    }

    /** Stops waiting, and returns what to answer. No other input of the request gets room after that. */
    public ServerBusy giveUp() {
        refused = true;
        budget.settle(account, Long.MAX_VALUE, false);
        return budget.busy();
    }

    /** Waits on this thread for the {@link #admission}, if one is needed. Throws {@link ServerBusy}. */
    public void awaitAdmission() {
        if (needsAdmission()) {
            CompletableFuture<Void> room = admission();
            while (!isGranted(room, budget.wait.toNanos())) {
                if (!waitsAgain()) {
                    throw giveUp();
                }
            }
        }
    }

    /** Returns false if the time runs out first. */
    private boolean isGranted(CompletableFuture<Void> room, long nanos) {
        try {
            room.get(nanos, TimeUnit.NANOSECONDS);
            return true;
        } catch (TimeoutException notYet) {
            return false;
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw giveUp();
        } catch (ExecutionException | CancellationException refused) {
            throw giveUp();
        }
    }

    /** The allowance for one of the inputs. Growing within it may wait, and throws {@link ServerBusy}. */
    public MemoryAllowance allowance() {
        return new MemoryAllowance() {
            private long ownObjects;
            private long ownWorking;

            @Override
            public long limit() {
                return budget.limit;
            }

            @Override
            public long room() {
                return budget.limit - estimated;
            }

            @Override
            public void resize(long newObjects, long newWorking) {
                long moreObjects = newObjects - ownObjects;
                long moreWorking = newWorking - ownWorking;
                ownObjects = newObjects;
                ownWorking = newWorking;
                estimated += moreObjects + moreWorking;
                grow(moreObjects, moreWorking);
            }
        };
    }

    /** Takes more of the budget, or all of it if that is less. It may wait, and throws {@link ServerBusy}. */
    public void grow(long moreObjects, long moreWorking) {
        objects += moreObjects;
        working += moreWorking;
        // The answer is settled or the client has gone, so the rest is not worth binding.
        if (refused || closed.get()) {
            throw budget.busy();
        }
        long start = System.nanoTime();
        if (!isGranted(budget.grow(account, total()), budget.wait.toNanos() - waited)) {
            throw giveUp();
        }
        waited += System.nanoTime() - start;
    }

    /** A request that has the budget to itself may take the text and the work of checking beyond the limit. */
    private long total() {
        return Math.min(budget.limit, objects + working);
    }

    /** Keeps what the inputs have turned out to take, and lets the next request be bound. */
    public void endBinding() {
        if (touchedBudget) {
            budget.settle(account, total(), false);
        }
    }

    /** Keeps only what the method's arguments take. */
    public void endChecking() {
        if (length > 0) {
            length = 0;
            working = 0;
            budget.settle(account, total(), false);
        }
    }

    /**
     * Keeps the lease open until {@link #release}. A request may be cancelled while a thread still works on its data, whose
     * memory is not free until that thread is done.
     */
    public void retain() {
        users.incrementAndGet();
    }

    public void release() {
        if (users.decrementAndGet() == 0) {
            bodies.forEach(ReceivedBody::drop);
            if (touchedBudget) {
                budget.settle(account, 0, true);
            }
        }
    }

    /** Gives everything back, once the request has ended. */
    public void close() {
        if (closed.compareAndSet(false, true)) {
            release();
        }
    }
}
