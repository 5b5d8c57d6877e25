package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.tree.TextCleanup;
import dev.portcullis.internal.type.RequiredValues;
import dev.portcullis.internal.type.TypedPosition;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a body is held to while it is read.
 *
 * @param strict present if a value must be of its type's own kind, and be there unless it is nullable
 * @param partial whether any property may be absent
 * @param completeItems whether that stops at the items of a list
 * @param namedKeys the keys that any rule names
 * @param refusedIfSent for each class, the properties outside the view whose keys the rules must see, in order to refuse them
 * @param keptClasses the classes of the bound values that typed checks may ask for
 * @param keepsParts whether constraints are to judge the bound objects, and so need {@link BoundParts}
 * @param cleanup what becomes of text that is sent for a number, a date or the like
 */
public record WatchOptions(
        TypedPosition root,
        @Nullable RequiredValues strict,
        boolean partial,
        boolean completeItems,
        Set<String> namedKeys,
        Map<Class<?>, Set<String>> refusedIfSent,
        List<Class<?>> keptClasses,
        boolean keepsParts,
        TextCleanup cleanup,
        Limits limits,
        Clock clock) {}
