package dev.portcullis.spring.internal.problem;

import java.util.HashSet;
import java.util.Set;

/**
 * Keeps the pointers of one response in proportion to the request. The request held each long key once, so a response
 * may always name it once. Naming it again draws on an allowance that all of the response's errors share.
 */
final class PointerBudget {

    /** The longest that a key of 100 characters gets when it is percent-encoded. */
    private static final int LONGEST_FREE_KEY = 900;

    private static final int CHARACTERS_FOR_REPEATS = 100_000;

    private final Set<String> named = new HashSet<>();
    private int left = CHARACTERS_FOR_REPEATS;

    /** The pointer, or its nearest ancestor that the allowance covers. */
    String fit(String pointer) {
        int slash = pointer.indexOf('/');
        while (slash >= 0) {
            int next = pointer.indexOf('/', slash + 1);
            int end = next < 0 ? pointer.length() : next;
            int length = end - slash - 1;
            if (length > LONGEST_FREE_KEY && !named.add(pointer.substring(0, end))) {
                if (length > left) {
                    return pointer.substring(0, slash);
                }
                left -= length;
            }
            slash = next;
        }
        return pointer;
    }
}
