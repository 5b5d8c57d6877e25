package dev.portcullis.spring.beanvalidation.property;

import jakarta.validation.GroupSequence;
import jakarta.validation.groups.Default;
import java.util.List;

/** The groups of the generated classes. Public, since those have a class loader of their own. */
public final class Groups {
    /** What a caller may ask for, beside the default group. */
    static final List<List<Class<?>>> REQUESTS = List.of(
            List.of(Create.class),
            List.of(Update.class),
            List.of(Strict.class),
            List.of(Complete.class),
            List.of(Default.class, Create.class),
            List.of(Create.class, Update.class, Late.class),
            List.of(DefaultFirst.class),
            List.of(Staged.class),
            List.of(Default.class, Staged.class));

    private Groups() {}

    public interface Create {}

    public interface Update {}

    public interface Strict extends Create {}

    public interface Complete extends Default, Update {}

    /** With {@link Late}, for the sequences on classes, which must not repeat a group of a requested sequence. */
    public interface Early {}

    public interface Late {}

    @GroupSequence({Default.class, Create.class, Update.class})
    public interface DefaultFirst {}

    @GroupSequence({Update.class, Strict.class})
    public interface Staged {}
}
