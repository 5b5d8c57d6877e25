package dev.portcullis.spring.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.portcullis.internal.data.MemoryAllowance;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
    private static final int MB = 1 << 20;

    private MemoryBudget budget = new MemoryBudget(160 * MB, Duration.ZERO, 2, 0);

    private MemoryLease expecting(long length) {
        MemoryLease lease = budget.lease();
        lease.expect(length);
        return lease;
    }

    /** A request in its handler, whose objects take some megabytes. */
    private MemoryLease running(long length, int megabytes) {
        MemoryLease lease = expecting(length);
        lease.awaitAdmission();
        lease.allowance().resize((long) megabytes * MB, 0);
        lease.endBinding();
        lease.endChecking();
        return lease;
    }

    @Test
    void largeBodiesAreBoundInTurnAndRunTogether() {
        MemoryLease first = expecting(9 * MB);
        first.awaitAdmission();
        MemoryLease second = expecting(9 * MB);
        CompletableFuture<Void> secondsTurn = second.admission();
        CompletableFuture<Void> thirdsTurn = expecting(MB).admission();
        assertThat(secondsTurn).isNotDone();
        first.allowance().resize(20 * MB, 20 * MB);
        first.endBinding();
        assertThat(secondsTurn).isCompleted();
        assertThat(thirdsTurn).isNotDone();
        second.close();
        assertThat(thirdsTurn).isCompleted();
    }

    @Test
    void aRequestWaitsLongerWhileItsQueueMovesButNotForEver() {
        budget = new MemoryBudget(160 * MB, Duration.ZERO, 64, 0);
        List<MemoryLease> queue = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            queue.add(expecting(9 * MB));
            assertThat(queue.get(i).admission().isDone()).isEqualTo(i == 0);
        }
        assertThat(queue.get(4).waitsAgain()).isFalse();
        for (int i = 0; i < 3; i++) {
            queue.get(i).close();
            assertThat(queue.get(5).waitsAgain()).isEqualTo(i < 2);
        }
    }

    @Test
    void aRequestThatFindsNoRoomIsRefused() {
        running(MB, 160);
        assertThatExceptionOfType(ServerBusy.class).isThrownBy(expecting(MB)::awaitAdmission);
    }

    @Test
    void aRequestThatWasRefusedRoomForOneInputGetsNoneForTheNext() {
        MemoryLease holder = running(MB, 100);
        MemoryLease refused = expecting(MB);
        refused.awaitAdmission();
        assertThatExceptionOfType(ServerBusy.class)
                .isThrownBy(() -> refused.allowance().resize(100 * MB, 0));
        holder.close();
        assertThatExceptionOfType(ServerBusy.class)
                .isThrownBy(() -> refused.allowance().resize(MB, 0));
    }

    @Test
    void aFullQueueRefusesAtOnceAndOneThatLeavesMakesRoom() {
        running(MB, 160);
        MemoryLease leaving = expecting(MB);
        assertThat(leaving.admission()).isNotDone();
        assertThat(expecting(MB).admission()).isNotDone();
        assertThat(expecting(MB).admission()).isCompletedExceptionally();
        leaving.close();
        assertThat(expecting(MB).admission()).isNotDone();
    }

    @Test
    void smallRequestsWaitOnlyForEachOther() {
        running(MB, 160);
        assertThat(expecting(MB).admission()).isNotDone();
        running(100_000, 2);
        MemoryLease small = expecting(256 * 1024);
        assertThat(small.admission()).isCompleted();
        CompletableFuture<Void> next = expecting(256 * 1024).admission();
        assertThat(next).isNotDone();
        assertThat(expecting(8 * 1024).needsAdmission()).isFalse();
        small.endBinding();
        assertThat(next).isCompleted();
    }

    @Test
    void onlyTheArgumentsAreKeptWhileTheMethodRuns() {
        MemoryLease lease = expecting(9 * MB);
        lease.awaitAdmission();
        lease.allowance().resize(20 * MB, 110 * MB);
        lease.endBinding();
        CompletableFuture<Void> next = expecting(9 * MB).admission();
        assertThat(next).isNotDone();
        lease.endChecking();
        assertThat(next).isCompleted();
    }

    @Test
    void aCancelledRequestKeepsItsMemoryWhileAThreadWorksOnIt() {
        MemoryLease cancelled = running(MB, 160);
        cancelled.retain();
        cancelled.close();
        CompletableFuture<Void> next = expecting(MB).admission();
        assertThat(next).isNotDone();
        assertThatExceptionOfType(ServerBusy.class)
                .isThrownBy(() -> cancelled.allowance().resize(1, 1));
        cancelled.release();
        assertThat(next).isCompleted();
    }

    @Test
    void manyThreadsNeverHoldMoreThanTheLimitAndAllGetTheirTurn() throws Exception {
        budget = new MemoryBudget(160 * MB, Duration.ofMinutes(5), 64, 0);
        AtomicLong held = new AtomicLong();
        List<Callable<Long>> requests = new ArrayList<>();
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            long length = 300_000L + random.nextInt(random.nextBoolean() ? 300_000 : 9_000_000);
            long needed = Math.min(160 * MB, length * (1 + random.nextInt(60)));
            requests.add(() -> {
                MemoryLease lease = expecting(length);
                lease.awaitAdmission();
                MemoryAllowance allowance = lease.allowance();
                long most = 0;
                for (int step = 1; step <= 4; step++) {
                    allowance.resize(needed / 4 * step, 0);
                    most = Math.max(most, held.addAndGet(needed / 4));
                }
                lease.endBinding();
                lease.endChecking();
                held.addAndGet(-needed / 4 * 4);
                lease.close();
                return most;
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(16);
        try {
            for (Future<Long> most : threads.invokeAll(requests)) {
                assertThat(most.get()).isLessThanOrEqualTo(160L * MB);
            }
        } finally {
            threads.shutdownNow();
        }
    }
}
