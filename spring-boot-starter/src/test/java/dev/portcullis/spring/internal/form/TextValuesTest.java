package dev.portcullis.spring.internal.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.MemoryAllowance;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.validation.DataBinder;

class TextValuesTest {

    /** Running out of room is a violation only while the text is read. Later it would be a server error. */
    @Test
    void aSecondConversionNeedsNoMoreRoom() {
        int items = 2000;
        String sent = String.join(",", Collections.nCopies(items, "x1000"));
        MemoryEstimate memory = MemoryEstimate.of(sent.length(), MemoryAllowance.UNSHARED);
        TextValues values = new TextValues(new DataBinder(null), Limits.DEFAULT, memory);
        AtomicReference<Object> list = new AtomicReference<>();
        values.read(
                sent, TypeDescriptor.collection(List.class, TypeDescriptor.valueOf(Long.class)), Path.ROOT, list::set);
        fill(memory);

        values.settle(Collections.nCopies(items, "1000"));

        assertThat(list.get()).isEqualTo(Collections.nCopies(items, 1000L));
    }

    private static void fill(MemoryEstimate memory) {
        assertThatExceptionOfType(MemoryEstimate.OutOfRoom.class)
                .isThrownBy(() -> memory.addWorking(MemoryAllowance.DEFAULT_LIMIT));
    }
}
