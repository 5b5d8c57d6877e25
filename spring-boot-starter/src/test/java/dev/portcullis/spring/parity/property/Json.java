package dev.portcullis.spring.parity.property;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a body in two forms: as it is sent, and with the transforms, defaults and exclusions carried out. It is
 * text and no tree, since a tree would lose repeated keys and the spelling of numbers.
 *
 * @param sent null for a member that only a default adds
 * @param mended null for a member that is excluded
 */
record Json(@Nullable String sent, @Nullable String mended) {

    static Json of(String text) {
        return new Json(text, text);
    }

    static Json array(List<Json> items) {
        return join(items, "[", "]");
    }

    static Json object(List<Json> members) {
        return join(members, "{", "}");
    }

    private static Json join(List<Json> parts, String open, String close) {
        return new Json(
                parts.stream().map(Json::sent).filter(Objects::nonNull).collect(Collectors.joining(",", open, close)),
                parts.stream()
                        .map(Json::mended)
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining(",", open, close)));
    }

    /** This value as a member of an object. */
    Json under(String key) {
        return new Json(
                sent == null ? null : "'" + key + "':" + sent, mended == null ? null : "'" + key + "':" + mended);
    }

    boolean isAddedOrRemoved() {
        return sent == null || mended == null;
    }
}
