package dev.portcullis.internal.body;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Documents of one shape, whose size and depth can be varied apart from each other. */
record Trees(Bulk bulk, Flaw flaw) {

    /** Where most of a document is. */
    enum Bulk {
        LEAVES_AT_THE_BOTTOM,
        BRANCHES_AT_THE_BOTTOM,
        TAGS_AT_THE_BOTTOM,
        LEAVES_AT_EVERY_LEVEL
    }

    enum Flaw {
        NONE,
        LAST_NODE,
        EVERY_NODE,
        REPEATS
    }

    /** A document of about {@code size} nodes, or of tags as long as those, with {@code depth} nodes above the last. */
    Map<String, Object> document(int size, int depth) {
        int perLevel = bulk == Bulk.LEAVES_AT_EVERY_LEVEL ? size / depth : 0;
        List<Object> children = bottom(size - perLevel * (depth - 1));
        for (int level = 1; level < depth; level++) {
            List<Object> above = new ArrayList<>();
            IntStream.range(0, perLevel).forEach(i -> above.add(leaf(i, false)));
            above.add(above.size() / 2, branch(children));
            children = above;
        }
        return branch(children);
    }

    private List<Object> bottom(int size) {
        if (bulk == Bulk.TAGS_AT_THE_BOTTOM) {
            Map<String, Object> leaf = leaf(0, true);
            leaf.put("tags", IntStream.range(0, size * 8).map(this::id).boxed().toList());
            return List.of(leaf);
        }
        if (bulk == Bulk.BRANCHES_AT_THE_BOTTOM) {
            return IntStream.range(0, size / 2)
                    .<Object>mapToObj(i -> branch(List.of(leaf(i, i == size / 2 - 1))))
                    .toList();
        }
        return IntStream.range(0, size)
                .<Object>mapToObj(i -> leaf(i, i == size - 1))
                .toList();
    }

    private int id(int index) {
        return flaw == Flaw.REPEATS ? 1 : flaw == Flaw.EVERY_NODE ? -10 - index : index;
    }

    private Map<String, Object> leaf(int index, boolean last) {
        return flaw == Flaw.EVERY_NODE || (flaw == Flaw.LAST_NODE && last)
                ? node("!", -10 - index, "a@example.org")
                : node("n" + id(index), id(index), "a" + id(index) + "@example.com");
    }

    private static Map<String, Object> branch(List<Object> children) {
        Map<String, Object> branch = node("branch", 0, "b@example.com");
        branch.put("children", children);
        return branch;
    }

    private static Map<String, Object> node(String name, int id, String mail) {
        Map<String, Object> node = new LinkedHashMap<>();
        node.put("name", name);
        node.put("id", id);
        node.put("mail", mail);
        node.put("tags", new ArrayList<>(List.of(1, 2)));
        return node;
    }
}
