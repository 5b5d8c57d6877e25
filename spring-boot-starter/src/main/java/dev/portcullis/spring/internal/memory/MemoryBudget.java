package dev.portcullis.spring.internal.memory;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/**
 * Shares the heap among requests. It is thread-safe, and never blocks: a request that must wait gets a future.
 *
 * <p>What a body takes is known only once it is bound. So a request first <em>claims</em> the most that it is likely to
 * take, and large requests are admitted only while their claims fit the limit together. One that needs more while it is
 * bound thus waits for requests that are about to end, and not for another that waits for it in turn.
 *
 * <p>Small requests may use whatever is free, and have a reserve beyond the limit that no large one can take.
 */
public final class MemoryBudget {
    private static final int RESERVE_FRACTION = 16;
    private static final CompletableFuture<Void> GRANTED = CompletableFuture.completedFuture(null);

    final long limit;
    final long reserve;
    final Duration wait;
    private final int mostWaiting;
    private final Spool spool;

    private final Deque<Waiter> smallQueue = new ArrayDeque<>();
    private final Deque<Waiter> growing = new ArrayDeque<>();
    private final Deque<Waiter> largeQueue = new ArrayDeque<>();

    private long largeBytes;
    private long largeClaims;
    private long smallBytes;
    private long smallClaims;

    /** How many waiting requests have been let in, by which the others see that their queue moves. */
    private long largeTurns;

    /**
     * What one request has of the budget.
     *
     * @param claim the most that it is likely to take; 0 unless it is being bound
     */
    record Share(boolean large, long bytes, long claim) {
        static final Share NOTHING = new Share(false, 0, 0);
    }

    /** Holds a request's share, which only the budget reads or writes. */
    static final class Account {
        private Share share = Share.NOTHING;
        private boolean closed;
    }

    private record Waiter(Account account, Share wanted, CompletableFuture<Void> granted) {}

    /**
     * @param limit the bytes that large requests share, which is also the most for one request
     * @param wait how long a request waits for room
     * @param mostWaiting how many large requests may wait. On a servlet container, each of them holds a thread.
     * @param spoolLimit the bytes of the temporary files that hold bodies until they are bound
     */
    public MemoryBudget(long limit, Duration wait, int mostWaiting, long spoolLimit) {
        this.limit = limit;
        this.reserve = limit / RESERVE_FRACTION;
        this.wait = wait;
        this.mostWaiting = mostWaiting;
        this.spool = new Spool(reserve, spoolLimit);
    }

    /** A lease for one request, which holds nothing yet. */
    public MemoryLease lease() {
        return new MemoryLease(this, spool);
    }

    synchronized long largeTurns() {
        return largeTurns;
    }

    ServerBusy busy() {
        return new ServerBusy(wait);
    }

    /** Lets an account that has no claim begin to bind, after those of its size that came first. */
    synchronized CompletableFuture<Void> admit(Account account, Share wanted) {
        Deque<Waiter> queue = wanted.large ? largeQueue : smallQueue;
        Waiter waiter = new Waiter(account, wanted, new CompletableFuture<>());
        if (!account.closed && queue.isEmpty() && mayEnter(waiter)) {
            assign(account, wanted);
            return GRANTED;
        }
        if (account.closed || (wanted.large && queue.size() >= mostWaiting)) {
            return CompletableFuture.failedFuture(busy());
        }
        queue.add(waiter);
        return waiter.granted;
    }

    /** Gives an admitted account more. A small request may be on an event loop, so it is refused rather than kept waiting. */
    synchronized CompletableFuture<Void> grow(Account account, long bytes) {
        Share wanted = new Share(account.share.large, bytes, account.share.claim);
        Waiter waiter = new Waiter(account, wanted, new CompletableFuture<>());
        if (!account.closed && (bytes <= account.share.bytes || hasRoom(waiter))) {
            assign(account, new Share(wanted.large, Math.max(bytes, account.share.bytes), wanted.claim));
            return GRANTED;
        }
        if (account.closed || !wanted.large) {
            return CompletableFuture.failedFuture(busy());
        }
        growing.add(waiter);
        return waiter.granted;
    }

    /** Ends an account's claim and its waiting, and leaves it at most these bytes. */
    void settle(Account account, long bytes, boolean close) {
        List<Waiter> withdrawn = new ArrayList<>(0);
        List<Waiter> granted = new ArrayList<>(0);
        synchronized (this) {
            account.closed |= close;
            for (Deque<Waiter> queue : List.of(smallQueue, growing, largeQueue)) {
                queue.removeIf(waiter -> waiter.account == account && withdrawn.add(waiter));
            }
            assign(account, new Share(account.share.large, Math.min(bytes, account.share.bytes), 0));
            grantInOrder(smallQueue, this::mayEnter, granted);
            growing.removeIf(waiter -> hasRoom(waiter) && grant(waiter, granted));
            grantInOrder(largeQueue, this::mayEnter, granted);
        }
        // Completing a future runs the code that waits for it, which must not hold the lock.
        withdrawn.forEach(waiter -> waiter.granted.cancel(false));
        granted.forEach(waiter -> waiter.granted.complete(null));
    }

    private void grantInOrder(Deque<Waiter> queue, Predicate<Waiter> ready, List<Waiter> granted) {
        while (!queue.isEmpty() && ready.test(queue.element())) {
            grant(queue.remove(), granted);
        }
    }

    private boolean grant(Waiter waiter, List<Waiter> granted) {
        assign(waiter.account, waiter.wanted);
        largeTurns += waiter.wanted.large ? 1 : 0;
        return granted.add(waiter);
    }

    private boolean mayEnter(Waiter waiter) {
        if (waiter.wanted.large) {
            return growing.isEmpty() && largeClaims + waiter.wanted.claim <= limit && hasRoom(waiter);
        }
        // However much the large requests hold, one small request can go on.
        return hasRoom(waiter) || (smallClaims == 0 && smallBytes - waiter.account.share.bytes <= reserve);
    }

    private boolean hasRoom(Waiter waiter) {
        Share held = waiter.account.share;
        long othersLarge = largeBytes - (held.large ? held.bytes : 0);
        long others = largeBytes + smallBytes - held.bytes;
        return others + waiter.wanted.bytes <= limit + reserve
                && (!waiter.wanted.large || othersLarge + waiter.wanted.bytes <= limit);
    }

    private void assign(Account account, Share share) {
        count(account.share, -1);
        account.share = share;
        count(share, 1);
    }

    private void count(Share share, int sign) {
        if (share.large) {
            largeBytes += sign * share.bytes;
            largeClaims += sign * share.claim;
        } else {
            smallBytes += sign * share.bytes;
            smallClaims += sign * share.claim;
        }
    }
}
