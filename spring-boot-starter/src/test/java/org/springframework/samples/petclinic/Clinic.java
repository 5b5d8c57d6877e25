package org.springframework.samples.petclinic;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;
import org.springframework.context.support.ApplicationObjectSupport;

/** An application's beans in a package that starts like Spring's own. */
public final class Clinic {

    private Clinic() {}

    @Rules("digits:10")
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE_USE)
    public @interface Telephone {}

    @Validate("name=max:5")
    @Retention(RetentionPolicy.RUNTIME)
    public @interface ShortName {}

    public record Vet(@Rules("max:5") String name) {}

    public static class Reception {
        @Validate("name=required")
        public void register(String name) {}

        @ShortName
        public void rename(String name) {}

        public void hire(@Validate Vet vet) {}
    }

    /** Its only annotation is inside a parameter's type. */
    public static class Switchboard {
        public void call(List<@Telephone String> numbers) {}
    }

    /** Spring's class has a final method with a parameter, which no proxy can reach. */
    public static class Desk extends ApplicationObjectSupport {
        public void assign(Vet vet) {}
    }

    @ValidateTypes
    public static class FrontDesk extends Desk {}

    public record Visit(@Validate("required") String reason) {}

    public static class Diary {
        @Validate
        public void book(Visit visit) {}
    }
}
