package org.springframework.samples.clinic;

import dev.portcullis.Rules;

/** An application's class in Spring's own package, as those of PetClinic are. */
public record Owner(@Rules("max:5") String name, Address address) {
    /** It has no rules, so only its type says what it needs. */
    public record Address(String city) {}
}
