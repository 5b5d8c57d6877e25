package dev.portcullis.spring.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.Reply;
import java.util.List;
import java.util.function.IntFunction;

/** A request that is hard on the heap, and the status that it gets from an idle server. */
@SuppressWarnings("ArrayRecordComponent") // The bytes are only sent.
record LargeRequest(String name, int status, String path, String type, byte[] body) {
    private static final int NINE_MEGABYTES = 9_100_000;
    private static final String JSON = "application/json";
    private static final String FORM = "application/x-www-form-urlencoded";

    Reply sendTo(Http http) {
        return http.post(path, type, body);
    }

    LargeRequest to(String otherPath) {
        return new LargeRequest(name + " to " + otherPath, status, otherPath, type, body);
    }

    static LargeRequest order(int bytes) {
        IntFunction<String> item = i -> "{'sku':'TEA-" + (1000 + i % 9000) + "','quantity':" + (1 + i % 999)
                + ",'price':" + i % 997 + "." + i % 89 + "}";
        return new LargeRequest("order", 200, "/order", JSON, repeated("{'items':[", item, "]}", bytes));
    }

    static LargeRequest order() {
        return order(NINE_MEGABYTES);
    }

    static LargeRequest tooLong() {
        return new LargeRequest("too long", 413, "/order", JSON, order(20_000_000).body);
    }

    static List<LargeRequest> all() {
        LargeRequest order = order();
        String deep = "{'children':[".repeat(120);
        return List.of(
                order,
                order.to("/order/transformed"),
                order.to("/order/surveyed"),
                json("empty items", 400, "/order", "{'items':[", i -> "{}", "]}"),
                json("wrong items", 400, "/order", "{'items':[", i -> "{'quantity':'x'}", "]}"),
                json("unfinished", 400, "/order", "{'items':[", i -> "{'sku':'" + i + "'}", ""),
                json("ones over a cap", 400, "/capped", "{'ids':[", i -> "1", "]}"),
                json("known ids", 200, "/typed", "{'ids':[", i -> "" + (1 + i % 1000), "]}"),
                json("unknown ids", 400, "/typed", "{'ids':[", i -> "" + i, "]}"),
                wideMap("/typed"),
                wideMap("/untyped"),
                json("different texts", 200, "/typed", "{'m':{", i -> "'k" + i + "':' v" + i + "'", "}}"),
                json("boxed numbers", 400, "/typed", "{'reals':[", i -> "1", "]}"),
                json("links", 400, "/typed", "{'links':[", i -> "'a:b'", "]}"),
                json("a set", 200, "/typed", "{'set':[", i -> "" + i, "]}"),
                json("different numbers", 200, "/untyped", "{'different':[", i -> "" + i, "]}"),
                json("equal numbers", 400, "/untyped", "{'different':[", i -> "1", "]}"),
                json("failed choices", 400, "/untyped", "{'either':[", i -> "'-'", "]}"),
                json("empty maps", 400, "/untyped", "{'a':[", i -> "{}", "]}"),
                json("nested lists", 400, "/untyped", "{'a':[", i -> "[[[[[[[[1]]]]]]]]", "]}"),
                json("new keys", 400, "/untyped", "{'a':[", i -> "{'" + key(i) + "':{'" + key(i) + "':1}}", "]}"),
                json("one text", 200, "/untyped", "{'m':{'a':'\u0416", i -> "x", " '}}"),
                json("unknown keys", 200, "/stripped", "{", i -> "'" + key(i) + "':1", "}"),
                json("any-setter", 200, "/open", "{", i -> "'" + key(i) + "':1", "}"),
                json("deep tree", 200, "/tree", deep, i -> "{'name':'node " + i + "'}", "]}".repeat(120)),
                json("tiny nodes", 400, "/tree", "{'children':[", i -> "[1]", "]}"),
                json(
                        "tag last",
                        400,
                        "/shape",
                        "{'inner':".repeat(100) + "{'points':[",
                        i -> "1",
                        "],'type':'group'}" + ",'type':'group'}".repeat(100)),
                new LargeRequest(
                        "text",
                        200,
                        "/text",
                        "text/plain;charset=UTF-8",
                        repeated("\u0416", i -> "x", " ", NINE_MEGABYTES)),
                tooLong(),
                new LargeRequest("form of ones", 400, "/form", FORM, repeated("ids=", i -> "1", "", 2_000_000)),
                new LargeRequest("form of letters", 400, "/form", FORM, repeated("ids=", i -> "x", "", 2_000_000)));
    }

    private static LargeRequest wideMap(String path) {
        byte[] body = repeated("{'m':{", i -> "'" + key(i) + "':' a'", "}}", 9_900_000);
        return new LargeRequest("829,000 keys to " + path, 200, path, JSON, body);
    }

    private static String key(int number) {
        return Integer.toString(number, 36);
    }

    private static LargeRequest json(
            String name, int status, String path, String start, IntFunction<String> item, String end) {
        return new LargeRequest(name, status, path, JSON, repeated(start, item, end, NINE_MEGABYTES));
    }

    private static byte[] repeated(String start, IntFunction<String> item, String end, int bytes) {
        StringBuilder text = new StringBuilder(bytes + 100).append(start).append(item.apply(0));
        for (int i = 1; text.length() < bytes; i++) {
            text.append(',').append(item.apply(i));
        }
        return text.append(end).toString().replace('\'', '"').getBytes(UTF_8);
    }
}
