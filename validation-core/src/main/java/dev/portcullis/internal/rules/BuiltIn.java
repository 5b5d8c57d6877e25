package dev.portcullis.internal.rules;

import dev.portcullis.spi.Arguments;
import dev.portcullis.spi.Rule;
import dev.portcullis.spi.Step;

/** A rule of the catalogue. It differs from a custom one only in seeing more of where it is used. */
@FunctionalInterface
public interface BuiltIn extends Rule {
    Step at(Site site);

    @Override
    default Step define(Arguments arguments) {
        return at((Site) arguments);
    }
}
