package dev.portcullis.spring.objects;

import static dev.portcullis.spring.objects.Calls.violationsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.messaging.Message;
import org.springframework.messaging.support.GenericMessage;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** An object meets the rules of its own class, though the type around it declares none. */
@SpringJUnitConfig
@TestPropertySource(properties = "portcullis.doubtful-rules=fail")
class OwnClassesTest {
    interface Event {}

    record Named(@Rules("trim|max:3") String name) implements Event, Serializable {}

    record Forwarded(Event original) implements Event {}

    static class Animal {}

    static class Dog extends Animal {
        @Rules("max:3")
        String name = "Bello";
    }

    record Envelope(Object payload) {}

    record Titled(@Rules("required") String title, Event event) {}

    static class Batch {
        List<Event> events;

        Batch(Event event) {
            events = List.of(event);
        }
    }

    static class Link {
        Object content;
        Link next;
    }

    static class Attempt {
        @Rules("max:3")
        String id = "1";

        Object value;

        public Object getValue() {
            throw new IllegalStateException("It failed.");
        }
    }

    static class Events {
        @Validate
        public void page(Page<Animal> it) {}

        @Validate
        public void marked(Serializable one, List<Record> others) {}

        @Validate
        public void attempt(Attempt it) {}

        @Validate
        public Object queue(BlockingQueue<Event> it) {
            return it;
        }

        @Validate
        public List<Event> list(List<Event> it) {
            return it;
        }

        @Validate
        public void wildcard(Set<?> it) {}

        @Validate
        public <T> void variable(List<List<T>> it) {}

        @Validate
        public void map(Map<String, Object> it) {}

        @Validate
        public void varargs(Object... it) {}

        @Validate
        public void concrete(List<Animal> it) {}

        @Validate
        public void envelope(Envelope it) {}

        @Validate
        public void titled(Titled it) {}

        @Validate
        public void batch(Batch it) {}

        @Validate
        public void messages(List<Message<Event>> it) {}

        @Validate
        public void chain(Link it) {}

        @Validate
        public void cursor(Iterable<Event> it) {}
    }

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration(PortcullisAutoConfiguration.class)
    @Import(Events.class)
    static class Application {}

    private static final Named WRONG = new Named("Bello");

    @Autowired
    Events events;

    @Test
    void inAContainer() {
        assertThat(violationsOf(() -> events.list(List.of(WRONG)))).containsExactly("it.0.name: max");
        assertThat(violationsOf(() -> events.wildcard(Set.of(WRONG)))).containsExactly("it.0.name: max");
        assertThat(violationsOf(() -> events.variable(List.of(List.of(WRONG))))).containsExactly("it.0.0.name: max");
        assertThat(violationsOf(() -> events.map(Map.of("a", WRONG)))).containsExactly("it.a.name: max");
        assertThat(violationsOf(() -> events.varargs(1, null, WRONG))).containsExactly("it.2.name: max");
        assertThat(violationsOf(() -> events.concrete(List.of(new Dog())))).containsExactly("it.0.name: max");
        assertThat(violationsOf(() -> events.messages(List.of(new GenericMessage<>(WRONG)))))
                .containsExactly("it.0.name: max");
    }

    @Test
    void inAPageOrBehindATypeOfTheJdk() {
        assertThat(violationsOf(() -> events.page(new PageImpl<>(List.of(new Dog())))))
                .containsExactly("it.content.0.name: max");
        assertThat(violationsOf(() -> events.marked(WRONG, List.of(WRONG))))
                .containsExactly("one.name: max", "others.0.name: max");
    }

    @Test
    void aGetterThatThrowsIsNoFaultWithoutARuleOnIt() {
        for (int i = 0; i < Calls.UNTIL_HOT; i++) {
            assertThatNoException().isThrownBy(() -> events.attempt(new Attempt()));
        }
    }

    @Test
    void aQueueBetweenThreadsIsNotReplacedByACopy() {
        BlockingQueue<Event> queue = new LinkedBlockingQueue<>(List.of(new Named(" Rex ")));

        assertThat(events.queue(queue)).isSameAs(queue);
    }

    @Test
    void inAField() {
        assertThat(violationsOf(() -> events.envelope(new Envelope(WRONG)))).containsExactly("it.payload.name: max");
        assertThat(violationsOf(() -> events.titled(new Titled("a", WRONG)))).containsExactly("it.event.name: max");
        assertThat(violationsOf(() -> events.batch(new Batch(WRONG)))).containsExactly("it.events.0.name: max");
        assertThat(violationsOf(() -> events.list(List.of(new Forwarded(new Forwarded(WRONG))))))
                .containsExactly("it.0.original.original.name: max");
    }

    @Test
    void itsTransformsApplyAndWhatIsUnchangedIsPassedOn() {
        List<Event> fine = Arrays.asList(new Named("Rex"), null);

        assertThat(events.list(List.of(new Named(" Rex ")))).containsExactly(new Named("Rex"));
        assertThat(events.list(fine)).isSameAs(fine);
    }

    @Test
    void aChainOfBeansAndACursorWithoutRulesAreNotFollowed() {
        Link first = new Link();
        for (int i = 0; i < 1000; i++) {
            Link before = new Link();
            before.next = first;
            first = before;
        }
        Link chain = first;

        assertThatNoException().isThrownBy(() -> events.chain(chain));
        assertThatNoException()
                .isThrownBy(() -> events.cursor(() -> {
                    throw new AssertionError("It was read.");
                }));
    }
}
