package dev.portcullis.internal.beanvalidation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Portcullis;
import jakarta.validation.Valid;
import jakarta.validation.ValidationException;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Constraints keep to Portcullis's limits, where a provider would have none. */
class HardObjectsTest {
    private final BeanValidator validator =
            new BeanValidator(Portcullis.builder().maxErrors(5).build());

    static final class Link {
        @Valid
        Link left;

        @Valid
        Link right;

        @Min(0)
        int weight;
    }

    private List<String> violationsOf(Object bean) {
        return validator.validate(bean).stream().map(Object::toString).toList();
    }

    /** Each link leads to the next one twice, so there are 2 to the power of {@code length} paths to the last. */
    private static Link ladder(int length, Link last) {
        Link first = last;
        for (int i = 0; i < length; i++) {
            Link link = new Link();
            link.left = first;
            link.right = first;
            first = link;
        }
        return first;
    }

    @Test
    void sharedObjectsAreNotWalkedAlongEveryPath() {
        Link root = ladder(60, new Link());
        assertThat(violationsOf(root)).isEmpty();

        root.right = new Link();
        root.right.weight = -1;
        assertThat(violationsOf(root)).containsExactly("right.weight: min");
    }

    @Test
    void nestingPastTheLimitIsAViolation() {
        assertThat(violationsOf(ladder(10_000, new Link()))).isNotEmpty().allMatch(each -> each.endsWith(": limit"));
    }

    @Test
    void checkingStopsAtTheLimitOnErrors() {
        record Names(List<@NotNull String> names) {}

        assertThat(violationsOf(new Names(Collections.nCopies(1_000_000, null))))
                .hasSize(5);
    }

    @Test
    void aRunawayPatternAndAHugeNumberAreViolations() {
        record Input(
                @Pattern(regexp = "(a+)+\\1b") String text,
                @Min(0) String number) {}

        assertThat(violationsOf(new Input("a".repeat(100), "9".repeat(100_000))))
                .containsExactly("text: regex", "number: min");
    }

    public static class Broken {
        @NotNull
        public String getName() {
            throw new IllegalStateException("broken");
        }
    }

    @Test
    void aGetterThatThrowsIsNoVerdict() {

        assertThatThrownBy(() -> validator.validate(new Broken()))
                .isInstanceOf(ValidationException.class)
                .hasRootCauseMessage("broken");
    }

    record Shelf(List<@Valid Box> boxes) {}

    record Box(List<@Valid Bag> bags) {}

    record Bag(List<@NotNull String> things) {}

    @Test
    void aWarmCheckDoesNotFollowEveryReferenceToASharedObject() {
        AtomicLong reads = new AtomicLong();
        List<String> things = new AbstractList<>() {
            @Override
            public String get(int index) {
                reads.incrementAndGet();
                return "thing";
            }

            @Override
            public int size() {
                return 1000;
            }
        };
        Shelf shelf = new Shelf(Collections.nCopies(1000, new Box(Collections.nCopies(1000, new Bag(things)))));

        for (int i = 0; i < 3000; i++) {
            validator.validate(new Shelf(List.of(new Box(List.of(new Bag(List.of("thing")))))));
        }

        assertThat(validator.validate(shelf)).isEmpty();
        assertThat(reads).hasValueLessThan(3_000_000);
    }
}
