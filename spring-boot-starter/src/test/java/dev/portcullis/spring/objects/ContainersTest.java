package dev.portcullis.spring.objects;

import static dev.portcullis.spring.objects.Calls.violationsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openapitools.jackson.nullable.JsonNullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.SliceImpl;
import org.springframework.data.domain.Window;
import org.springframework.data.util.Pair;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.messaging.Message;
import org.springframework.messaging.support.GenericMessage;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.util.ReflectionTestUtils;

@SpringJUnitConfig
@TestPropertySource(properties = "portcullis.doubtful-rules=fail")
class ContainersTest {
    record Pet(@Rules("trim|max:3") String name) {}

    interface Box<T> {
        T open();
    }

    record Crate<T>(T inside) implements Box<T> {
        @Override
        public T open() {
            return inside;
        }
    }

    record Holder(Message<Pet> message, Box<Pet> box) {}

    record Patch(JsonNullable<@Rules("sometimes|required|trim|max:3") String> name) {}

    @ValidateTypes
    static class Pets {
        public Pet optional(Optional<Pet> it) {
            return it.orElseThrow();
        }

        public Pet jsonNullable(JsonNullable<Pet> it) {
            return it.get();
        }

        public Pet reference(AtomicReference<Pet> it) {
            return it.get();
        }

        public Pet message(Message<Pet> it) {
            return it.getPayload();
        }

        public Pet entity(HttpEntity<Pet> it) {
            return it.getBody();
        }

        public Pet nested(List<Message<JsonNullable<Pet>>> it) {
            return it.get(0).getPayload().get();
        }

        public Pet entry(Map.Entry<String, Pet> it) {
            return it.getValue();
        }

        public Pet iterable(Iterable<Pet> it) {
            return it.iterator().next();
        }

        public Pet page(Page<Pet> it) {
            assertThat(it.getTotalElements()).isEqualTo(50);
            return it.getContent().get(0);
        }

        public Pet slice(Slice<Pet> it) {
            return it.getContent().get(0);
        }

        public Pet window(Window<Pet> it) {
            return it.getContent().get(0);
        }

        public Pet pair(Pair<Integer, Pet> it) {
            return it.getSecond();
        }

        public Pet kafka(ConsumerRecord<String, Pet> it) {
            assertThat(it.offset()).isEqualTo(9);
            return it.value();
        }

        public Pet field(Holder it) {
            return it.message().getPayload();
        }

        public Pet boxed(Holder it) {
            return it.box().open();
        }

        public ResponseEntity<Pet> response(ResponseEntity<Pet> it) {
            return it;
        }

        public Message<String> text(Message<@Rules("trim|max:3") String> it) {
            return it;
        }

        public Patch patch(Patch it) {
            return it;
        }

        public void consumers(Consumer<Pet> visitor, Comparator<Pet> order, Class<Pet> type) {}
    }

    static class Paths {
        @Validate("it.name=min:2")
        public void content(Message<Pet> it) {}

        @Validate({"it.payload.name=min:2", "it.headers.tenant=required"})
        public Message<Pet> parts(Message<Pet> it) {
            return it;
        }

        @Validate("it.*.payload.name=min:2")
        public void batch(List<Message<Pet>> it) {}

        @Validate({"it.content.*.name=min:2", "it.size=max:5"})
        public void page(Page<Pet> it) {}

        @Validate
        public void boxes(List<Box<Pet>> it) {}
    }

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration(PortcullisAutoConfiguration.class)
    @Import({Pets.class, Paths.class})
    static class Application {}

    @Autowired
    Pets pets;

    @Autowired
    Paths paths;

    record Case(String method, String path, Function<Pet, Object> wrap) {}

    @SuppressWarnings("StreamToIterable") // An Iterable that can be read only once is one of the cases.
    static Stream<Case> containers() {
        Pet fine = new Pet("Rex");
        return Stream.of(
                new Case("optional", "it", Optional::of),
                new Case("jsonNullable", "it", JsonNullable::of),
                new Case("reference", "it", AtomicReference::new),
                new Case("message", "it", GenericMessage::new),
                new Case("entity", "it", HttpEntity::new),
                new Case("nested", "it.0", pet -> List.of(new GenericMessage<>(JsonNullable.of(pet)))),
                new Case("entry", "it.value", pet -> Map.entry("a", pet)),
                new Case("iterable", "it.0", List::of),
                new Case("iterable", "it.0", pet -> (Iterable<Pet>) Stream.of(pet)::iterator),
                new Case("iterable", "it.0", pet -> new PageImpl<>(List.of(pet))),
                new Case("page", "it.content.0", pet -> new PageImpl<>(List.of(pet), PageRequest.of(0, 1), 50)),
                new Case("slice", "it.content.0", pet -> new SliceImpl<>(List.of(pet))),
                new Case("window", "it.content.0", pet -> Window.from(List.of(pet), ScrollPosition::offset)),
                new Case("pair", "it.second", pet -> Pair.of(1, pet)),
                new Case("kafka", "it.value", pet -> new ConsumerRecord<>("pets", 0, 9, null, pet)),
                new Case("field", "it.message", pet -> new Holder(new GenericMessage<>(pet), new Crate<>(fine))),
                new Case("boxed", "it.box.inside", pet -> new Holder(new GenericMessage<>(fine), new Crate<>(pet))));
    }

    private Pet call(Case container, String name) {
        return ReflectionTestUtils.invokeMethod(pets, container.method, container.wrap.apply(new Pet(name)));
    }

    @ParameterizedTest
    @MethodSource("containers")
    void rulesTypesAndTransformsHoldInsideAContainer(Case container) {
        assertThat(violationsOf(() -> call(container, "Bello"))).containsExactly(container.path + ".name: max");
        assertThat(violationsOf(() -> call(container, null))).containsExactly(container.path + ".name: required");
        assertThat(call(container, " Rex ")).isEqualTo(new Pet("Rex"));
    }

    @Test
    void changedEnvelopeKeepsItsHeadersAndTheCallersIsUntouched() {
        Message<String> sent = new GenericMessage<>(" Rex ", Map.of("tenant", "a"));
        ResponseEntity<Pet> response = ResponseEntity.status(201).eTag("1").body(new Pet(" Rex "));

        assertThat(pets.text(sent).getPayload()).isEqualTo("Rex");
        assertThat(pets.text(sent).getHeaders()).isEqualTo(sent.getHeaders());
        assertThat(sent.getPayload()).isEqualTo(" Rex ");
        assertThat(pets.response(response))
                .isEqualTo(ResponseEntity.status(201).eTag("1").body(new Pet("Rex")));
    }

    @Test
    void unchangedEnvelopeIsPassedOn() {
        Message<String> sent = new GenericMessage<>("Rex");

        assertThat(pets.text(sent)).isSameAs(sent);
        assertThat(violationsOf(() -> pets.text(null))).containsExactly("it: required");
    }

    @Test
    void undefinedIsAbsentAndNullIsNull() {
        assertThat(pets.patch(new Patch(JsonNullable.undefined())).name()).isEqualTo(JsonNullable.undefined());
        assertThat(pets.patch(new Patch(JsonNullable.of(" Rex "))).name()).isEqualTo(JsonNullable.of("Rex"));
        assertThat(violationsOf(() -> pets.patch(new Patch(JsonNullable.of(null)))))
                .containsExactly("it.name: required");
    }

    @Test
    void pathMayNameTheContentOrTheEnvelopesParts() {
        Message<Pet> brief = new GenericMessage<>(new Pet("R"));
        Message<Pet> padded = new GenericMessage<>(new Pet(" Rex "), Map.of("tenant", "a"));

        assertThat(violationsOf(() -> paths.content(brief))).containsExactly("it.name: min");
        assertThat(violationsOf(() -> paths.parts(brief)))
                .containsExactly("it.payload.name: min", "it.headers.tenant: required");
        assertThat(paths.parts(padded)).isEqualTo(new GenericMessage<>(new Pet("Rex"), padded.getHeaders()));
        assertThat(violationsOf(() -> paths.batch(List.of(brief)))).containsExactly("it.0.name: min");
        assertThat(violationsOf(() -> paths.page(new PageImpl<>(List.of(new Pet("R")), PageRequest.of(0, 9), 1))))
                .containsExactly("it.content.0.name: min", "it.size: max");
        assertThat(violationsOf(() -> paths.boxes(List.of(new Crate<>(new Pet("Bello"))))))
                .containsExactly("it.0.inside.name: max");
    }

    @Test
    void coreLooksIntoWrappersOnBothPaths() {
        record Plain(
                JsonNullable<@Rules("max:3") String> note,
                AtomicReference<@Rules("min:1") Integer> count,
                Map.Entry<@Rules("alpha") String, Integer> entry) {}
        Validator typed = Schema.type(Plain.class).compile();
        Validator written =
                Schema.rules("note=max:3", "count=min:1", "entry.key=alpha").compile();
        Plain wrong = new Plain(JsonNullable.of("long"), new AtomicReference<>(0), Map.entry("1", 1));

        for (int i = 0; i < Calls.UNTIL_HOT; i++) {
            for (Validator validator : List.of(typed, written)) {
                assertThat(validator.validate(wrong).violations().stream().map(Violation::toString))
                        .containsExactly("note: max", "count: min", "entry.key: alpha");
            }
        }
    }

    static class Supplied {
        @Validate
        public void take(Supplier<Pet> pet) {}
    }

    static class Streamed {
        record Batch(Stream<@Rules("email") String> addresses) {}

        @Validate
        public void take(Batch batch) {}
    }

    static class Awaited {
        @Validate
        public void take(List<CompletableFuture<Pet>> pets) {}
    }

    static class Provided {
        @Validate
        public void take(ObjectProvider<Pet> pets) {}
    }

    static class Misplaced {
        @Validate
        public void take(Comparator<@Rules("max:3") String> order) {}
    }

    static class Iterated {
        interface Rows<T> extends Iterable<T> {}

        @Validate
        public void take(Rows<Pet> pets) {}
    }

    static class Keyed {
        @Validate
        public void take(Map<Pet, String> owners) {}
    }

    static class Extended {
        @SuppressWarnings("serial")
        static class Litter extends ArrayList<Pet> {
            @Rules("required")
            String breeder;
        }

        @Validate
        public void take(Litter litter) {}
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                Extended.class,
                Supplied.class,
                Streamed.class,
                Awaited.class,
                Provided.class,
                Misplaced.class,
                Iterated.class,
                Keyed.class
            })
    void rulesThatCannotBeReachedAreReportedAtStartUp(Class<?> service) {
        Calls.STRICT
                .withBean(service)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasStackTraceContaining(service.getSimpleName() + ".take")
                        .hasStackTraceContaining("are never checked"));
    }

    static class NestedHeaders {
        @Validate("batch.*.headers.tenant=max:3")
        public void take(List<Message<Pet>> batch) {}
    }

    @Test
    void headersOfANestedMessageAreReportedAtStartUp() {
        Calls.STRICT
                .withBean(NestedHeaders.class)
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("do not see its \"headers\""));
    }
}
