package dev.portcullis.spring.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReceivedBodyTest {
    private static final int MB = 1 << 20;

    /** It has 1 MB of memory for bodies that are arriving. */
    private static MemoryBudget withSpool(long bytes) {
        return new MemoryBudget(16 * MB, Duration.ZERO, 0, bytes);
    }

    private static ReceivedBody started(MemoryLease lease, int bytes) {
        ReceivedBody body = lease.receive();
        body.add(new byte[bytes], bytes);
        return body;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4 * MB})
    void aBodyComesBackAsItWasSentHoweverItIsCut(int spool) {
        MemoryBudget budget = withSpool(spool);
        Random random = new Random(1);
        for (int length : new int[] {0, 1, 8192, 8193, 65_535, 65_536, 65_537, 262_144, 262_145, 1_500_000}) {
            for (int longestPiece : new int[] {50, 20_000, 200_000}) {
                byte[] sent = new byte[length];
                random.nextBytes(sent);
                ReceivedBody body = budget.lease().receive();
                int at = 0;
                while (at < length) {
                    int count = Math.min(length - at, random.nextInt(longestPiece));
                    body.add(Arrays.copyOfRange(sent, at, at + count + 3), count);
                    at += count;
                }
                assertThat(body.complete()).isEqualTo(length);
                assertThat(body.isOnDisk()).isEqualTo(spool > 0 && length > 262_144);
                assertThat(body.take()).isEqualTo(sent);
            }
        }
    }

    @Test
    void shortBodiesGoToDiskOnceManyHaveStalled() {
        MemoryBudget budget = withSpool(4 * MB);
        MemoryLease stalled = budget.lease();
        for (int i = 0; i < 4; i++) {
            assertThat(started(stalled, MB / 4).isOnDisk()).isFalse();
        }
        assertThat(started(stalled, 10_000).isOnDisk()).isTrue();
        assertThat(started(stalled, 8_000).isOnDisk()).isFalse();
        stalled.close();
        assertThat(started(budget.lease(), MB / 4).isOnDisk()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, MB})
    void theClientThatHasBeenSilentLongestMakesRoom(int spool) {
        MemoryLease lease = withSpool(spool).lease();
        ReceivedBody waiting = started(lease, 300_000);
        waiting.complete();
        ReceivedBody slow = started(lease, 300_000);
        ReceivedBody stalled = started(lease, 300_000);
        slow.add(new byte[1], 1);

        ReceivedBody fresh = started(lease, 300_000);

        stalled.add(new byte[1], 1);
        assertThatExceptionOfType(ServerBusy.class).isThrownBy(stalled::complete);
        assertThat(waiting.take()).hasSize(300_000);
        assertThat(slow.complete()).isEqualTo(300_001);
        assertThat(fresh.complete()).isEqualTo(300_000);
        lease.close();
    }
}
