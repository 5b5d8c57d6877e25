package dev.portcullis.spring.internal.web;

import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Path;
import dev.portcullis.spring.internal.memory.MemoryLease;
import dev.portcullis.spring.internal.method.Finding;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.InvalidArguments;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.Source;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A parameter or form that the server has parsed, and that may be long enough to need the memory budget. */
public final class TextInput {
    private static final Pattern INDEX = Pattern.compile("\\[(\\d{1,9})]");

    private final MemoryLease lease;
    private final long length;

    /** Announces what was sent to the lease, which must be admitted before {@link #read}. */
    public TextInput(@Nullable Object sent, MemoryLease lease) {
        this.lease = lease;
        long characters = lengthOf(sent);
        // Indexes can make a short form worth estimating, but they never put it among the large requests.
        this.length = Math.max(characters, Math.min(characters + sumOfIndexes(sent), MemoryEstimate.LARGE));
        lease.expect(length);
    }

    /** The characters in a text, in several, or in a map of either by name. A file has none. */
    public static long lengthOf(@Nullable Object sent) {
        if (sent instanceof String text) {
            return text.length() + 1L;
        }
        if (sent instanceof Map<?, ?> named) {
            return lengthOf(named.keySet()) + lengthOf(named.values());
        }
        Collection<?> several = sent instanceof Object[] array
                ? Arrays.asList(array)
                : sent instanceof Collection<?> all ? all : List.of();
        long length = 0;
        for (Object each : several) {
            length += lengthOf(each);
        }
        return length;
    }

    /** The binder makes an object for each item before {@code lines[255]}, as if that many characters had been sent. */
    private static long sumOfIndexes(@Nullable Object sent) {
        long sum = 0;
        for (Object name : sent instanceof Map<?, ?> named ? named.keySet() : List.of()) {
            if (name instanceof String text && text.indexOf('[') >= 0) {
                sum += INDEX.matcher(text)
                        .results()
                        .mapToLong(index -> Long.parseLong(index.group(1)))
                        .sum();
            }
        }
        return sum;
    }

    /** The argument, or a placeholder that fails with the limit on memory. */
    public Argument read(MethodPlan plan, Input input, Source source, Function<MemoryEstimate, Argument> reading) {
        MemoryEstimate memory = MemoryEstimate.of(length, lease.allowance());
        try {
            Argument argument = reading.apply(memory);
            memory.report();
            return argument;
        } catch (MemoryEstimate.OutOfRoom full) {
            memory.clear();
            Argument placeholder = new ObjectArgument(input, null);
            placeholder.abandon(pastLimit(plan, input, source, memory));
            return placeholder;
        }
    }

    static InvalidArguments pastLimit(MethodPlan plan, Input input, Source source, MemoryEstimate memory) {
        Finding finding = new Finding(source, plan.wording().violation(input, Path.ROOT, memory.complaint(), null));
        return new InvalidArguments(List.of(finding), false, null);
    }
}
