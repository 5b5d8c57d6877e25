package dev.portcullis.spring.test;

/** Sends mock requests through one of Spring's web stacks. */
interface Dispatch {

    Route route(DryRun run);

    Outcome send(TestRequest request, DryRun run);

    static IllegalArgumentException unmapped(DryRun run) {
        return new IllegalArgumentException("No request is mapped to " + run.method() + " in this context.");
    }
}
