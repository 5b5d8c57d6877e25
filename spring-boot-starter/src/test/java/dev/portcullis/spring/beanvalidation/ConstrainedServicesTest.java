package dev.portcullis.spring.beanvalidation;

import static dev.portcullis.spring.beanvalidation.Replacing.ALONE;
import static dev.portcullis.spring.beanvalidation.Replacing.refusals;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.spring.ValidateResult;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.http.ResponseEntity;
import org.springframework.validation.annotation.Validated;
import reactor.core.publisher.Mono;

/** The constraints of a service's publishers and results. */
class ConstrainedServicesTest {
    record Server(@NotBlank String host) {}

    interface Create {}

    record Draft(@NotBlank(groups = Create.class) String title) {}

    @Validated
    static class Drafts {
        Mono<Draft> create(@Valid @Validated(Create.class) Mono<Draft> draft) {
            return draft;
        }
    }

    @Test
    void aServicesPublisherIsCheckedInTheGroupsOfItsParameter() {
        ALONE.withBean(Drafts.class)
                .run(context -> assertThat(refusals(() -> context.getBean(Drafts.class)
                                .create(Mono.just(new Draft("")))
                                .block()))
                        .containsExactly("draft.title: required The title is required."));
    }

    @Validated
    static class Glossary {
        void add(Map<@Size(max = 2) String, @Size(max = 3) String> terms) {}
    }

    @Test
    void aConstraintOnAKeyIsToldFromOneOnItsValue() {
        ALONE.withBean(Glossary.class)
                .run(context -> assertThat(
                                refusals(() -> context.getBean(Glossary.class).add(Map.of("myTerm", "long"))))
                        .containsExactlyInAnyOrder(
                                "terms.myTerm: max The key \"myTerm\" must be at most 2 characters long.",
                                "terms.myTerm: max The field \"myTerm\" must be at most 3 characters long."));
    }

    @Validated
    static class Servers {
        @Valid
        @ValidateResult
        List<List<Server>> nested() {
            return List.of(List.of(new Server("")));
        }

        @ValidateResult
        ResponseEntity<?> anything() {
            return ResponseEntity.ok(List.of(new Server("")));
        }
    }

    @Test
    void aResultIsCheckedInsideItsContainers() {
        ALONE.withBean(Servers.class).run(context -> {
            assertThatThrownBy(context.getBean(Servers.class)::nested).hasMessageContaining("host: required");
            assertThatThrownBy(context.getBean(Servers.class)::anything).hasMessageContaining("host: required");
        });
    }
}
