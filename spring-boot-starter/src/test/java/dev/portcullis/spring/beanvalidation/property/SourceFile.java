package dev.portcullis.spring.beanvalidation.property;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The source of one subject while it is drawn, and the features that each of its members uses. */
final class SourceFile {
    private final StringBuilder declarations = new StringBuilder();
    private final Map<String, Set<Feature>> features = new HashMap<>();
    private int names;

    /** A name that nothing else in the file has. */
    String newName(String prefix) {
        return prefix + ++names;
    }

    void declare(String declaration) {
        declarations.append(declaration);
    }

    boolean contains(String source) {
        return declarations.indexOf(source) >= 0;
    }

    /** The features of a member, for the caller to add to. */
    Set<Feature> featuresOf(String member) {
        return features.computeIfAbsent(member, unused -> EnumSet.noneOf(Feature.class));
    }

    Subject toSubject(String name, Function<Subject.Classes, List<Call>> calls) {
        return new Subject(name, declarations.toString(), features, calls);
    }
}
