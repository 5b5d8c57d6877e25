package dev.portcullis.unloading;

import static dev.portcullis.unloading.Deployment.assertApplicationUnloads;
import static dev.portcullis.unloading.Deployment.assertCollected;
import static dev.portcullis.unloading.Deployment.assertLibraryUnloads;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.internal.compile.CompiledSchema;
import dev.portcullis.internal.jackson.StandardMapper;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.unloading.app.LongLivedValidator;
import dev.portcullis.unloading.app.Order;
import dev.portcullis.unloading.app.PlainSubclass;
import dev.portcullis.unloading.app.RuledSubclass;
import dev.portcullis.unloading.app.Witness;
import dev.portcullis.unloading.app.Workload;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassUnloadingTest {
    /** Enough for the fast path to take over both the verdict and the report. */
    private static final int HOT = 4100;

    private final Portcullis portcullis = Portcullis.builder().build();

    private static List<String> messages(Validator validator, Object data, int rounds) {
        for (int i = 1; i < rounds; i++) {
            validator.validate(data);
        }
        return validator.validate(data).violations().stream()
                .map(violation -> violation.path() + ": " + violation.message(Locale.ENGLISH))
                .toList();
    }

    private static void runWorkload(Deployment deployment, int rounds) throws ReflectiveOperationException {
        assertThat(((IntFunction<?>) deployment.create(Workload.class)).apply(rounds))
                .isEqualTo(new Workload().apply(1));
    }

    @SuppressWarnings("unchecked")
    private static Predicate<Object> validatorOf(Deployment deployment) throws ReflectiveOperationException {
        return (Predicate<Object>) deployment.create(LongLivedValidator.class);
    }

    private static void assertPasses(Predicate<Object> validator, Object data) {
        assertThat(validator.test(data)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, HOT})
    void libraryIsUnloadedWithItsApplication(int rounds) throws Exception {
        assertLibraryUnloads(deployment -> runWorkload(deployment, rounds));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, HOT})
    void sharedLibraryLetsAnApplicationGo(int rounds) throws Exception {
        assertApplicationUnloads(deployment -> runWorkload(deployment, rounds));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, HOT})
    void validatorLetsTheClassesOfItsDataGo(int rounds) throws Exception {
        Validator validator = portcullis.compile(Schema.rules(Workload.RULES.toArray(String[]::new)));
        List<String> expected = messages(validator, new Order(), 1);

        assertApplicationUnloads(deployment -> assertThat(messages(validator, deployment.create(Order.class), rounds))
                .isEqualTo(expected));

        assertThat(messages(validator, new Order(), 1)).isNotEmpty().isEqualTo(expected);
    }

    @Test
    void validatorLetsASubclassWithoutRulesGo() throws Exception {
        Validator validator = portcullis.compile(Schema.type(Object.class));

        assertApplicationUnloads(
                deployment -> assertThat(messages(validator, deployment.create(PlainSubclass.class), HOT))
                        .isEmpty());

        assertThat(validator.isValid(new Base())).isTrue();
    }

    @Test
    void rulesOfAnUnloadableSubclassHoldAfterACollection() throws Exception {
        Validator validator = portcullis.compile(Schema.type(Base.class));
        List<String> expected = messages(validator, new RuledSubclass(), 1);
        assertThat(expected).anyMatch(message -> message.startsWith("code: "));

        try (Deployment deployment = Deployment.ofApplication()) {
            Object data = deployment.create(RuledSubclass.class);
            assertThat(messages(validator, data, 1)).isEqualTo(expected);
            System.gc();
            assertThat(messages(validator, data, 1)).isEqualTo(expected);
        }
    }

    @Test
    void classOfTheDataLetsAValidatorGo() throws Exception {
        try (Deployment deployment = Deployment.ofApplication()) {
            Object data = deployment.create(Witness.class);

            assertCollected(treeOfADroppedValidator(data));

            assertThat(data).hasToString("fast path");
        }
    }

    private static WeakReference<?> treeOfADroppedValidator(Object data) {
        Validator validator = Portcullis.builder().build().compile(Schema.rules("name=required|min:2"));
        assertThat(messages(validator, data, HOT)).isEmpty();
        return new WeakReference<>(((CompiledSchema) validator).program().tree());
    }

    @Test
    void everyReloadOfAClassGetsTheFastPath() throws Exception {
        Validator validator = portcullis.compile(Schema.rules("name=required|min:2"));
        messages(validator, Map.of("name", "Ada"), HOT);

        for (int reload = 0; reload < 16; reload++) {
            assertApplicationUnloads(deployment -> {
                Object witness = deployment.create(Witness.class);
                assertThat(validator.isValid(witness)).isTrue();
                assertThat(witness).hasToString("fast path");
            });
        }
    }

    @Test
    void libraryAndDataOfUnrelatedLoadersLetEachOtherGo() throws Exception {
        try (Deployment library = Deployment.withLibrary()) {
            Predicate<Object> validator = validatorOf(library);
            assertApplicationUnloads(data -> assertPasses(validator, data.create(PlainSubclass.class)));
            assertThat(validator.test(new Base())).isTrue();
        }
        try (Deployment application = Deployment.ofApplication()) {
            Object data = application.create(PlainSubclass.class);
            assertLibraryUnloads(library -> assertPasses(validatorOf(library), data));
            assertThat(new LongLivedValidator().test(data)).isTrue();
        }
    }

    /** Only a method's arguments are converted like this, so there is no way to it through the core's API. */
    @Test
    void convertingAnArgumentLetsTheClassesInItGo() throws Exception {
        assertApplicationUnloads(deployment -> {
            Class<?> state = deployment.loadClass(Order.State.class.getName());
            Object open = state.getEnumConstants()[0];

            assertThat(StandardMapper.convert("OPEN", DeclaredType.of(state))).isSameAs(open);
            assertThat(StandardMapper.convert(open, DeclaredType.of(String.class)))
                    .isEqualTo("OPEN");
            assertThat(StandardMapper.toTree(Map.of("a", List.of(open)))).hasToString("{\"a\":[\"OPEN\"]}");
        });
    }
}
