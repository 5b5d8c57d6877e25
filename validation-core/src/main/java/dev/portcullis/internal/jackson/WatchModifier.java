package dev.portcullis.internal.jackson;

import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.SettableAnyProperty;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.introspect.AnnotatedMember;

/** Puts a {@link WatchedProperty} around each property of a bean, and a {@link WatchedInstantiator} around its creators. */
@SuppressWarnings("serial") // The mapper is never serialized.
final class WatchModifier extends ValueDeserializerModifier {
    @Override
    public BeanDeserializerBuilder updateBuilder(
            DeserializationConfig config, BeanDescription.Supplier bean, BeanDeserializerBuilder builder) {
        List<SettableBeanProperty> properties = new ArrayList<>();
        builder.getProperties().forEachRemaining(properties::add);
        boolean linked = builder.getObjectIdReader() != null;
        boolean late = false;
        for (SettableBeanProperty property : properties) {
            linked |= property.getManagedReferenceName() != null;
            late |= !property.isCreatorProperty()
                    && (property.getMetadata().getMergeInfo() != null || isUnwrapped(config, property));
            // Jackson knows a record's setter by its class, and such a setter has no field to fill.
            if (property.isCreatorProperty() || !bean.getType().isRecordType()) {
                builder.addOrReplaceProperty(WatchedProperty.of(property, isUnwrapped(config, property)), true);
            }
        }
        SettableAnyProperty anySetter = builder.getAnySetter();
        if (anySetter != null) {
            // The builder takes another only once it has none.
            builder.setAnySetter(null);
            builder.setAnySetter(new WatchedAnySetter(anySetter));
        }
        boolean needsBean = linked || late || builder.getInjectables() != null;
        builder.setValueInstantiator(new WatchedInstantiator(builder.getValueInstantiator(), needsBean, late));
        return builder;
    }

    private static boolean isUnwrapped(DeserializationConfig config, SettableBeanProperty property) {
        AnnotatedMember member = property.getMember();
        return member != null
                && config.getAnnotationIntrospector().findUnwrappingNameTransformer(config, member) != null;
    }
}
