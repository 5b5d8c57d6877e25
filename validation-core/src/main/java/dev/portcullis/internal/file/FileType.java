package dev.portcullis.internal.file;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a file was found to be. One file often has several right names, so each part is a set.
 *
 * @param mediaTypes the types that it has, by their names in Tika's registry
 * @param wildcards the ranges that it falls in, such as {@code video/*}
 * @param savedAs further types whose extension it may have: sound in WebM is no {@code video/webm}, but is a ".webm"
 */
record FileType(Set<String> mediaTypes, Set<String> wildcards, Set<String> savedAs) {
    /** A file that is damaged, or whose kind can't be seen. No rule accepts it. */
    static final FileType NONE = of();

    static FileType of(String... mediaTypes) {
        Set<String> wildcards = Stream.of(mediaTypes)
                .map(type -> type.substring(0, type.indexOf('/')) + "/*")
                .collect(Collectors.toSet());
        return new FileType(Set.copyOf(List.of(mediaTypes)), wildcards, Set.of());
    }

    /** Adds types that match when a rule names them, but not through a wildcard. */
    FileType alsoKnownAs(String... types) {
        return new FileType(union(mediaTypes, List.of(types)), wildcards, savedAs);
    }

    FileType alsoSavedAs(String... types) {
        return new FileType(mediaTypes, wildcards, union(savedAs, List.of(types)));
    }

    private static Set<String> union(Collection<String> some, Collection<String> more) {
        return Stream.concat(some.stream(), more.stream()).collect(Collectors.toSet());
    }
}
