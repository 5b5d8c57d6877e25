package dev.portcullis.spring.internal.web;

import dev.portcullis.internal.data.MemoryAllowance;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.spring.internal.memory.MemoryLease;
import dev.portcullis.spring.internal.memory.ReceivedBody;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.Source;
import java.util.Set;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.util.MultiValueMap;

/** A body or part that Spring reads into memory without Jackson. The budget must have room for it as for any other. */
public final class WholeBody {
    private static final Set<Class<?>> TYPES =
            Set.of(String.class, byte[].class, Resource.class, ByteArrayResource.class);

    /** Two bytes for a character, and a transformed copy. As much again is in use while it is decoded and transformed. */
    private static final int BYTES_PER_BYTE = 4;

    /** The bytes as they came, and the converter's copy. */
    private static final int FEWEST_BYTES_PER_BYTE = 2;

    /** The texts of a form's name and value, the entry, and its list. */
    private static final int BYTES_PER_FIELD = 240;

    private WholeBody() {}

    public static boolean isReadWhole(Input input) {
        return !input.isStream() && (TYPES.contains(input.type().raw()) || isForm(input));
    }

    private static boolean isForm(Input input) {
        return MultiValueMap.class.isAssignableFrom(input.type().raw());
    }

    /** Takes the room for one of this length, in a lease that has been admitted. It throws a violation if none can fit. */
    public static void makeRoom(MethodPlan plan, Input input, long length, MemoryLease lease) {
        if (length <= MemoryEstimate.NEGLIGIBLE) {
            return;
        }
        MemoryAllowance allowance = lease.allowance();
        if (FEWEST_BYTES_PER_BYTE * length > allowance.room()) {
            throw TextInput.pastLimit(plan, input, input.source(), MemoryEstimate.of(length, allowance));
        }
        lease.grow(BYTES_PER_BYTE * length, BYTES_PER_BYTE * length);
    }

    /** Makes room for a body that has arrived, and returns it. A form with more fields than fit is a violation too. */
    public static byte[] take(MethodPlan plan, Input input, ReceivedBody received, MemoryLease lease) {
        makeRoom(plan, input, received.length(), lease);
        byte[] body = received.take();
        long fields = 0;
        for (int i = isForm(input) ? 0 : body.length; i < body.length; i++) {
            fields += body[i] == '&' ? 1 : 0;
        }
        MemoryEstimate memory = MemoryEstimate.of(body.length, lease.allowance());
        try {
            memory.addObjects(BYTES_PER_FIELD * fields);
        } catch (MemoryEstimate.OutOfRoom full) {
            throw TextInput.pastLimit(plan, input, Source.BODY, memory);
        }
        return body;
    }
}
