package dev.portcullis.spring.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.http.Reply;
import dev.portcullis.spring.http.StalledClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Crowds of large requests, valid and hostile, on servers with 256 MB of heap. The profile {@code load} runs it. */
class CrowdLoad {
    private static final int CROWD = 32;
    private static final long MEGABYTE = 1024 * 1024;

    private final ExecutorService clients = Executors.newCachedThreadPool();

    @AfterEach
    void stopClients() {
        clients.shutdownNow();
    }

    @ParameterizedTest
    @EnumSource
    void aServerSurvivesAndServesSmallRequestsThroughout(Server.Kind kind, @TempDir Path folder) throws Exception {
        List<LargeRequest> requests = LargeRequest.all();
        try (Server server = new Server(kind, folder)) {
            try {
                assertThat(server.log()).containsIgnoringCase(kind + " started");
                for (LargeRequest request : requests) {
                    assertThat(request.sendTo(server.http).status())
                            .as(request.name())
                            .isEqualTo(request.status());
                }
                for (int i = 0; i < 10; i++) {
                    assertThat(LargeRequest.tooLong().sendTo(server.http).text())
                            .contains("\"limit\":\"body\"");
                }
                run(kind, server, requests);
            } finally {
                assertThat(server.log()).doesNotContain("java.lang.OutOfMemoryError", "ERROR");
            }
        }
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).noneMatch(file -> file.toString().endsWith(".body"));
        }
    }

    private void run(Server.Kind kind, Server server, List<LargeRequest> requests) throws Exception {
        long before = server.heap();
        AtomicBoolean ended = new AtomicBoolean();
        Future<List<Long>> tiny = clients.submit(() -> stream(server, LargeRequest.order(100), ended));
        Future<List<Long>> small = clients.submit(() -> stream(server, LargeRequest.order(100_000), ended));
        LargeRequest order = LargeRequest.order();
        List<StalledClient> stalled = new ArrayList<>();
        Map<Integer, Integer> ofMixed = new TreeMap<>();
        Map<Integer, Integer> ofTen;
        Map<Integer, Integer> ofOrders;
        try {
            for (int i = 0; i < CROWD; i++) {
                stalled.add(new StalledClient(server.http.port(), order.path(), order.body()));
            }
            ofTen = atOnce(server, Collections.nCopies(10, order.to("/order/transformed")));
            ofOrders = atOnce(server, Collections.nCopies(CROWD, order));
            Random random = new Random(1);
            for (int round = 0; round < 2; round++) {
                List<LargeRequest> crowd = new ArrayList<>(requests);
                crowd.addAll(Collections.nCopies(CROWD - requests.size(), order));
                Collections.shuffle(crowd, random);
                atOnce(server, crowd).forEach((status, count) -> ofMixed.merge(status, count, Integer::sum));
            }
        } finally {
            ended.set(true);
            for (StalledClient client : stalled) {
                client.close();
            }
        }
        List<Long> waits = Stream.concat(tiny.get().stream(), small.get().stream())
                .sorted()
                .toList();
        // The body that needs the whole budget gets it, so nothing has kept a part.
        for (LargeRequest request : requests) {
            if (request.name().equals("empty maps")) {
                assertThat(request.sendTo(server.http).text()).contains("\"limit\":\"memory\"");
            }
        }
        long after = server.heap();
        // A server may still be winding up a request that it has answered, or a connection that was dropped.
        for (int second = 0; second < 5; second++) {
            Thread.sleep(1000);
            after = Math.min(after, server.heap());
        }
        System.out.printf(
                "%s: ten orders %s, orders %s, mixed %s, %d small requests (median %d ms, slowest %d ms), heap %.1f MB then %.1f MB%n",
                kind,
                ofTen,
                ofOrders,
                ofMixed,
                waits.size(),
                waits.get(waits.size() / 2),
                waits.get(waits.size() - 1),
                before / (double) MEGABYTE,
                after / (double) MEGABYTE);
        assertThat(List.of(ofTen, ofOrders)).allMatch(statuses -> statuses.containsKey(200));
        assertThat(ofMixed).containsKey(400);
        assertThat(after - before).isLessThan(8 * MEGABYTE);
    }

    /** How many answers had each status. Each is the one that an idle server gives, or 503. */
    private Map<Integer, Integer> atOnce(Server server, List<LargeRequest> crowd) throws Exception {
        List<Future<Reply>> replies = crowd.stream()
                .map(request -> clients.submit(() -> request.sendTo(server.http)))
                .toList();
        Map<Integer, Integer> statuses = new TreeMap<>();
        for (int i = 0; i < crowd.size(); i++) {
            Reply reply = replies.get(i).get();
            assertThat(reply.status()).as(crowd.get(i).name()).isIn(crowd.get(i).status(), 503);
            assertThat(reply.header("Retry-After")).isEqualTo(reply.status() == 503 ? "10" : "");
            statuses.merge(reply.status(), 1, Integer::sum);
        }
        return statuses;
    }

    /** Sends one request after another, each of which must succeed. Returns their milliseconds, for the report. */
    private static List<Long> stream(Server server, LargeRequest request, AtomicBoolean ended)
            throws InterruptedException {
        List<Long> waits = new ArrayList<>();
        while (!ended.get()) {
            long start = System.nanoTime();
            request.sendTo(server.http).ok();
            waits.add((System.nanoTime() - start) / 1_000_000);
            Thread.sleep(20);
        }
        return waits;
    }
}
