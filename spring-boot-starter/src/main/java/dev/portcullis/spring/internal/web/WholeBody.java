package dev.portcullis.spring.internal.web;

import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.spring.internal.memory.MemoryLease;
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

    /** The texts of a form's name and value, the entry, and its list. */
    private static final int BYTES_PER_FIELD = 240;

    private WholeBody() {}

    public static boolean isReadWhole(Input input) {
        return !input.isStream() && (TYPES.contains(input.type().raw()) || isForm(input));
    }

    private static boolean isForm(Input input) {
        return MultiValueMap.class.isAssignableFrom(input.type().raw());
    }

    /** Takes the room for one of this length, in a lease that has been admitted. */
    public static void estimate(long length, MemoryLease lease) {
        if (length > MemoryEstimate.NEGLIGIBLE) {
            lease.allowance().resize(BYTES_PER_BYTE * length, BYTES_PER_BYTE * length);
        }
    }

    /** The same for a body that has arrived. It throws a violation for a form that has more fields than fit. */
    public static void estimate(MethodPlan plan, Input input, byte[] body, MemoryLease lease) {
        estimate(body.length, lease);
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
    }
}
