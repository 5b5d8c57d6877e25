package dev.portcullis.sample.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.sample.Client;
import dev.portcullis.sample.Reply;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A minute of valid and invalid requests from 32 connections, under the profile {@code load}. Each answer must be the
 * very one that the same request got from the idle server.
 */
class MixedLoad {

    private static final int CONNECTIONS = 32;
    private static final int SAMPLES = 6;
    private static final Duration BETWEEN_SAMPLES = Duration.ofSeconds(10);
    private static final List<String> LANGUAGES = List.of("en", "de", "fr", "pl", "ru", "ja");
    private static final double MEGABYTE = 1024 * 1024;

    /** Stands for a word that no other request has, and that comes back in the answer. */
    private static final String MARK = "uniquemark";
    /** Stands for the connection's own user or order. */
    private static final String OWN = "{own}";

    private record Request(String method, String path, String body, List<String> errors) {
        Request(String method, String path, String body, String... errors) {
            this(method, path, body, List.of(errors));
        }
    }

    /** The valid ones store nothing new, since the database is on the heap that is measured. */
    private static final List<Request> MIX = List.of(
            new Request("PATCH", "/users/{own}", "{'name':' uniquemark ','age':'30'}"),
            new Request(
                    "PUT",
                    "/orders/{own}/parcel",
                    "{'trackingId':'3f2b8c1e-5d4a-4e7b-9c6d-1a2b3c4d5e6f','carrier':'POST','kilos':2,'note':'uniquemark'}"),
            new Request("GET", "/sales?from=2026-01-01&to=2026-01-31", ""),
            new Request("GET", "/products?limit=3", ""),
            new Request(
                    "POST",
                    "/users",
                    "{'email':'taken@example.com','age':'abc'}",
                    "name: required",
                    "email: unique",
                    "age: integer"),
            new Request("PATCH", "/users/{own}", "{'age':7,'uniquemark':1}", "age: between", "uniquemark: prohibited"),
            new Request(
                    "POST",
                    "/orders",
                    "{'items':[{'sku':'TEA-9999'},{'sku':'TEA-0001','quantity':0}],'coupon':'old','uniquemark':1}",
                    "customer.email: required",
                    "items.0.sku: exists",
                    "items.1.quantity: between",
                    "coupon: valid_coupon",
                    "uniquemark: prohibited"),
            new Request("POST", "/invoices", "{'orderId':1,'dueInDays':91}", "recipient: required", "dueInDays: max"),
            new Request("POST", "/payments", "{'orderId':1,'amount':1,'method':'debit'}", "iban: required"),
            new Request("GET", "/sales?from=2026-02-01&to=2026-01-31", "", "to: after_or_equal"));

    private final AtomicBoolean running = new AtomicBoolean(true);
    private final LongAdder accepted = new LongAdder();
    private final LongAdder refused = new LongAdder();

    @Test
    void everyAnswerIsItsOwnAndTheHeapStaysFlat(@TempDir Path folder) throws Exception {
        try (SmallServer server = new SmallServer(folder)) {
            List<Connection> connections = new ArrayList<>();
            for (int i = 0; i < CONNECTIONS; i++) {
                connections.add(new Connection(server.client()));
            }
            ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
            List<Future<?>> outcomes = new ArrayList<>();
            List<Double> heap = new ArrayList<>();
            try {
                connections.forEach(connection -> outcomes.add(threads.submit(connection)));
                for (int i = 0; i < SAMPLES; i++) {
                    Thread.sleep(BETWEEN_SAMPLES.toMillis());
                    heap.add(Math.round(10 * server.heap() / MEGABYTE) / 10.0);
                }
            } finally {
                running.set(false);
                threads.shutdown();
            }
            for (Future<?> outcome : outcomes) {
                outcome.get();
            }

            System.out.printf(
                    "%d accepted and %d refused. Heap after each ten seconds, in MB: %s%n",
                    accepted.sum(), refused.sum(), heap);
            assertThat(accepted.sum()).isPositive();
            assertThat(heap.get(SAMPLES - 1)).isLessThan(heap.get(1) + 3);
            assertThat(server.log()).doesNotContain(" ERROR ");
        }
    }

    private final class Connection implements Runnable {

        private final Client client;
        private final long own;
        private final Map<List<Object>, Reply> whenIdle = new HashMap<>();

        /** Users and orders are numbered alike, as long as they are made in pairs. */
        Connection(Client client) {
            this.client = client;
            own = client.post("/orders", "{'customer':{'email':'load@example.com'},'items':[{'sku':'TEA-0001'}]}")
                    .hasStatus(201)
                    .json()
                    .get("id")
                    .asLong();
            client.post("/users", "{'name':'Load','email':'load" + own + "@example.com'}")
                    .hasStatus(201);
            for (Request request : MIX) {
                for (String language : LANGUAGES) {
                    Reply reply = send(request, language, MARK);
                    if (request.errors().isEmpty()) {
                        reply.hasStatus(200);
                    } else {
                        assertThat(reply.hasStatus(400).errors()).isEqualTo(request.errors());
                        assertThat(reply.header("Content-Language")).isEqualTo(language);
                    }
                    whenIdle.put(List.of(request, language), reply);
                }
            }
        }

        private Reply send(Request request, String language, String mark) {
            return client.with("Accept-Language", language)
                    .send(
                            request.method(),
                            request.path().replace(OWN, Long.toString(own)),
                            request.body().replace(MARK, mark));
        }

        @Override
        public void run() {
            Random random = new Random(own);
            for (long sent = 0; running.get(); sent++) {
                Request request = MIX.get(random.nextInt(MIX.size()));
                String language = LANGUAGES.get(random.nextInt(LANGUAGES.size()));
                String mark = "c" + own + "n" + sent;
                Reply expected = whenIdle.get(List.of(request, language));

                Reply reply = send(request, language, mark).hasStatus(expected.status());
                assertThat(reply.text()).isEqualTo(expected.text().replace(MARK, mark));
                assertThat(reply.header("Content-Language")).isEqualTo(expected.header("Content-Language"));
                (reply.status() == 200 ? accepted : refused).increment();
            }
        }
    }
}
