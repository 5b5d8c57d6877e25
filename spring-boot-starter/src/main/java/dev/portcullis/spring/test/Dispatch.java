package dev.portcullis.spring.test;

import java.util.List;
import java.util.Set;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestMethod;

/** Sends mock requests through one of Spring's web stacks. */
interface Dispatch {

    /** What a handler is mapped to. */
    record Route(Set<String> patterns, Set<RequestMethod> methods, List<MediaType> consumes) {}

    Route route(DryRun run);

    Outcome send(TestRequest request, DryRun run);

    static IllegalArgumentException unmapped(DryRun run) {
        return new IllegalArgumentException("No request is mapped to " + run.method() + " in this context.");
    }
}
