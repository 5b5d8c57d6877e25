package dev.portcullis.spring.parity.property;

import dev.portcullis.spring.parity.property.TypeSpec.Hierarchy;
import dev.portcullis.spring.parity.property.TypeSpec.Pojo;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A property of a generated record or bean, with its Jackson annotations. It is kept in a field of its Java name. */
final class PropertySpec {

    /** The one item that a merged list or map starts with. It meets every rule for text. */
    static final String INITIAL_ITEM = "INI";

    final String name;
    final ValueSpec value;

    @Nullable
    String explicitName;

    @Nullable
    String alias;

    /** Null unless the property is unwrapped. It may be empty. */
    @Nullable
    String prefix;

    /** The name of a constant of Jackson's {@code Nulls}. */
    @Nullable
    String nulls;

    @Nullable
    Class<?> deserializer;

    boolean skipsNullItems;
    boolean initialized;
    boolean merged;

    /** Whether it is outside the handlers' view. */
    boolean hidden;

    /** Whether it is there for its siblings' exclusions. It has no rules, and is always sent as "on" or "off". */
    boolean flag;

    /** Whether it holds the type id of its owner. It has no rules. */
    boolean typeId;

    PropertySpec(String name, TypeSpec type) {
        this.name = name;
        this.value = new ValueSpec(type);
    }

    boolean isUnwrapped() {
        return prefix != null;
    }

    boolean hasExternalId() {
        return value.type instanceof Hierarchy hierarchy
                && hierarchy.inclusion() == Hierarchy.Inclusion.EXTERNAL_PROPERTY;
    }

    /** Its JSON name, without any prefix. */
    String jsonName(Pojo owner, Set<MapperSetting> settings) {
        if (explicitName != null) {
            return explicitName;
        }
        String separator =
                owner.separator().isEmpty() && settings.contains(MapperSetting.SNAKE_CASE) ? "_" : owner.separator();
        return separator.isEmpty()
                ? name
                : name.replaceAll("(?=[A-Z])", separator).toLowerCase(Locale.ROOT);
    }
}
