package dev.portcullis.spring.internal.method;

import java.util.List;

/** A bean of this type hears of each call whose arguments are invalid, also when a BindingResult takes them. */
@FunctionalInterface
public interface ViolationListener {

    /** Called on the caller's thread, once a call. Paths may hold a client's keys; methods, sources and codes don't. */
    void rejected(ValidatedMethod method, List<Finding> findings);
}
