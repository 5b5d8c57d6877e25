package dev.portcullis.sample.limits;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.sample.Client;
import dev.portcullis.sample.Pictures;
import dev.portcullis.sample.Reply;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each default limit on a server with 256 MB of heap: the refusal past it, and success at it. */
class HardInputTest {

    private static final int MEGABYTE = 1024 * 1024;
    private static final int BODY_LIMIT = 10 * MEGABYTE;

    private static SmallServer server;
    private static Client client;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        server = new SmallServer(folder);
        client = server.client();
    }

    @AfterEach
    void theServerIsWell() throws IOException {
        assertThat(server.log()).doesNotContain("OutOfMemoryError", " ERROR ");
        assertThat(server.isAlive()).isTrue();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static Reply probe(String field, Object json) {
        return client.post("/probes", "{'" + field + "':" + json + "}");
    }

    private static String joined(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(","));
    }

    private static String fullList(String item) {
        return "[" + (item + ",").repeat((BODY_LIMIT - 100) / (item.length() + 1)) + item + "]";
    }

    private static String nested(int levels, String leaf) {
        return "[".repeat(levels) + leaf + "]".repeat(levels);
    }

    private static byte[] bodyOf(int bytes) {
        return ("{\"text\":\"" + "x".repeat(bytes - 11) + "\"}").getBytes(UTF_8);
    }

    private static Reply chunked(byte[] body) {
        return client.send("POST", "/probes", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)));
    }

    private static void assertPast(String limit, int max, Reply reply) {
        assertThat(reply.hasStatus(limit.equals("body") ? 413 : 400)
                        .json()
                        .at("/errors/0/params")
                        .toString())
                .isEqualTo("{\"limit\":\"" + limit + "\",\"max\":" + max + "}");
        assertThat(reply.details().get(0)).contains("limit of " + max);
    }

    private static void assertCutShort(Reply reply) {
        assertThat(reply.hasStatus(400).errors()).hasSize(100);
        assertThat(reply.json().path("truncated").asBoolean()).isTrue();
    }

    @Test
    void aBodyEndsAtTenMegabytesWhetherOrNotItIsChunked() {
        client.post("/probes", bodyOf(BODY_LIMIT)).hasStatus(200);
        chunked(bodyOf(BODY_LIMIT)).hasStatus(200);
        for (int bytes : new int[] {BODY_LIMIT + 1, 3 * BODY_LIMIT}) {
            assertPast("body", BODY_LIMIT, client.post("/probes", bodyOf(bytes)));
            assertPast("body", BODY_LIMIT, chunked(bodyOf(bytes)));
        }
    }

    @ParameterizedTest
    @CsvSource({"20000000, 20000000", "5000000000, 0"})
    void the413NeitherWaitsForTheBodyNorIsLostOnAClientThatSendsItAllFirst(long declared, int sent) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), client.port())) {
            socket.setSoTimeout(120_000);
            String head =
                    "POST /probes HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: ";
            socket.getOutputStream().write((head + declared + "\r\n\r\n").getBytes(UTF_8));
            socket.getOutputStream().write(new byte[sent]);

            assertThat(socket.getInputStream().readNBytes(12)).asString(UTF_8).isEqualTo("HTTP/1.1 413");
        }
    }

    @Test
    void nestingEndsAt256Levels() {
        probe("any", nested(255, "")).hasStatus(200);
        assertPast("nesting", 256, probe("any", nested(256, "")));
        assertPast("nesting", 256, probe("any", nested(4_000_000, "")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"step", "range", "whole"})
    void aNumberEndsAtAThousandDigits(String field) {
        probe(field, "1e1000").hasStatus(200);
        probe(field, "9".repeat(1000)).hasStatus(200);
        for (String number :
                new String[] {"1e1001", "1e999999999", "1e-999999999", "9".repeat(1001), "9".repeat(9_000_000)}) {
            assertPast("digits", 1000, probe(field, number));
        }
    }

    @Test
    void aNumberInTextHasTheSameLimit() {
        client.get("/probes?step=1e1000").hasStatus(200);
        assertPast("digits", 1000, client.get("/probes?step=1e999999999"));
        assertPast("digits", 1000, probe("range", "'1e999999999'"));
        assertPast("digits", 1000, probe("whole", "'" + "9".repeat(9_000_000) + "'"));
    }

    @Test
    void errorsEndAtAHundred() {
        Reply hundred = probe("items", "[" + joined(100, i -> "'x'") + "]").hasStatus(400);
        assertThat(hundred.errors()).hasSize(100);
        assertThat(hundred.json().has("truncated")).isFalse();
        assertCutShort(probe("items", "[" + joined(101, i -> "'x'") + "]"));
    }

    @Test
    void aMillionBadItemsGetAHundredErrors() {
        assertCutShort(probe("items", "[" + joined(1_000_000, i -> "'x" + i + "'") + "]"));
        assertCutShort(client.post("/probes/lines", "[" + joined(1_000_000, i -> "{'n':'x'}") + "]"));
        assertCutShort(client.post(
                "/probes/closed", "{" + joined(1_000_000, i -> "'" + Integer.toString(i, 36) + "':1") + "}"));
    }

    @Test
    void aMillionGoodItemsAreBound() {
        probe("unique", "[" + joined(1_000_000, Integer::toString) + "]").hasStatus(200);
        client.post("/probes/lines", "[" + joined(1_000_000, i -> "{'n':" + i % 100 + "}") + "]")
                .hasBody("1000000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "[]", "[[[[[[[[1]]]]]]]]", "{'':{'':{'':{'':1}}}}"})
    void theShopSurvivesABodyFullOfTheSmallestContainers(String item) {
        assertCutShort(client.post("/orders", "{'items':" + fullList(item) + "}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "[[[[[[[[1]]]]]]]]"})
    void aBodyThatWouldNotFitTheHeapIsRefused(String item) {
        assertPast("memory", 170, probe("any", fullList(item)));
    }

    @Test
    void objectsWithEverNewKeysAreRefusedWhileTheyAreRead() {
        String items = joined(
                125_000,
                i -> IntStream.range(10 * i, 10 * i + 10)
                                .mapToObj(n -> "{'" + Integer.toString(n % 46_656, 36) + "':")
                                .collect(Collectors.joining())
                        + "1" + "}".repeat(10));

        assertPast("memory", 170, client.post("/users", "{'ignored':[" + items + "]}"));
    }

    @Test
    void tenMegabytesOfOrdinaryDataAreBoundToAMap() {
        probe("any", fullList("{'id':1234567,'name':'Ada Lovelace','tags':['a']}"))
                .hasStatus(200);
    }

    @ParameterizedTest
    @CsvSource({"nested, aaaa", "either, abba", "possessive, abcd"})
    void aPatternGivesItsVerdictOnMegabytes(String field, String unit) {
        String text = unit.repeat(MEGABYTE);

        probe(field, "'" + text + "'").hasStatus(200);
        assertThat(probe(field, "'" + text + "!'").hasErrors(field + ": regex").text())
                .doesNotContain("limit");
    }

    @Test
    void aPatternThatMustBacktrackRunsOutOfStepsInsteadOfTime() {
        probe("twice", "['" + "a".repeat(100) + "']").hasStatus(200);
        probe("twice", "['a!']").hasErrors("twice.0: regex");
        assertPast("pattern", 1_000_000, probe("twice", "['" + "a".repeat(100) + "!']"));
    }

    @Test
    void primesEndAtAThousandDigitsEachAndTenThousandInAll() {
        BigInteger mersenne = BigInteger.TWO.pow(3217).subtract(BigInteger.ONE);
        probe("prime", mersenne).hasStatus(200);
        assertPast("digits", 1000, probe("prime", "1" + "0".repeat(100_000) + "7"));

        String of157Digits = BigInteger.TWO.pow(521).subtract(BigInteger.ONE).toString();
        probe("primes", "[" + joined(63, i -> of157Digits) + "]").hasStatus(200);
        assertPast("primes", 10_000, probe("primes", "[" + joined(64, i -> of157Digits) + "]"));
    }

    @Test
    void nestedChoicesDoNotMultiply() {
        client.post("/probes/choices", nested(256, "1")).hasStatus(200);

        Reply reply = client.post("/probes/choices", nested(256, "'x'")).hasErrors(": any_of");
        assertThat(reply.text()).hasSizeLessThan(10_000);
    }

    @Test
    void aPictureThatClaimsGigapixelsIsRefusedByItsHeader() {
        client.upload("/users/1/avatar", "avatar", Pictures.png(1024, 1024)).hasStatus(204);
        client.upload("/users/1/avatar", "avatar", Pictures.png(1025, 1024)).hasErrors("avatar: dimensions");
        client.upload("/users/1/avatar", "avatar", Pictures.pngClaiming(100_000, 100_000))
                .hasErrors("avatar: dimensions");
    }

    @ParameterizedTest
    @ValueSource(ints = {101, 9_000_000})
    void aHugeKeyOrInputIsShortened(int length) {
        Reply key = client.post("/probes/closed", "{'" + "k".repeat(length) + "':1}")
                .hasErrors("k".repeat(100) + "…: prohibited");
        Reply input = probe("word", "'" + "7".repeat(length) + "'").hasErrors("word: alpha");

        assertThat(key.text()).hasSizeLessThan(1000);
        assertThat(input.details()).containsExactly("“" + "7".repeat(100) + "…” is no word.");
    }

    /** The first third lets the server fill whatever it fills only once. */
    private static void assertNothingIsKept(int requests, IntConsumer request) {
        IntStream.range(0, requests / 3).forEach(request);
        long before = server.heap();
        IntStream.range(requests / 3, requests).forEach(request);

        assertThat(server.heap() - before).isLessThan(2 * MEGABYTE);
    }

    @Test
    void noCacheGrowsWithLanguages() {
        String[] languages = Locale.getISOLanguages();
        String[] countries = Locale.getISOCountries();
        assertNothingIsKept(3000, i -> {
            // The long variant makes each locale that is kept weigh enough to be seen.
            String tag = languages[i % languages.length] + "-" + countries[i % countries.length]
                    + "-v%07d".formatted(i).repeat(300);
            client.with("Accept-Language", tag).post("/users", "{}").hasErrors("name: required", "email: required");
        });
    }

    @Test
    void noCacheGrowsWithKeys() {
        assertNothingIsKept(
                300, i -> assertCutShort(probe("names", "{" + joined(1000, j -> "'k" + i + "x" + j + "':'1'") + "}")));
        assertNothingIsKept(
                300,
                i -> probe("names", "{'" + i + "k".repeat(40_000) + "':'1'}").hasStatus(400));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true,",
        "UTF-8, true, ISO-8859-1",
        "UTF-16LE, true,",
        "UTF-16BE, true, UTF-16",
        "UTF-16LE, false,",
        "UTF-32BE, true,",
        "ISO-8859-1, false, ISO-8859-1",
        "windows-1252, false, windows-1252"
    })
    void aBodyWithAMarkOrAnotherCharsetGivesTheCleanResult(String charset, boolean marked, String declared) {
        byte[] body = ((marked ? "\uFEFF" : "") + "{\r\n\"name\": \"Zoë\"\r\n}").getBytes(Charset.forName(charset));

        client.with("Content-Type", "application/json" + (declared == null ? "" : ";charset=" + declared))
                .post("/probes/closed", body)
                .hasBody("{'name':'Zoë'}");
    }

    @Test
    void aBodyInAnUndeclaredOrUnknownCharsetIsToldSo() {
        byte[] body = "{\"name\":\"Zoë\"}".getBytes(ISO_8859_1);

        assertThat(client.post("/probes/closed", body).hasStatus(400).details())
                .containsExactly("The request body is not valid UTF-8 text.");
        client.with("Content-Type", "application/json;charset=runes")
                .post("/probes/closed", body)
                .hasStatus(415);
    }
}
