package dev.portcullis.spring.internal.properties;

import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.BoundConfigurationProperties;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.bind.Name;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.util.ReflectionUtils;

/** Turns a path inside a properties bean, such as {@code servers.0.maxSize}, into {@code app.servers[0].max-size}. */
record PropertyNames(String prefix, TypedPosition bean) {

    /** The property's name, followed by where its value came from if Boot knows that. */
    String withOrigin(Path path, @Nullable BoundConfigurationProperties bound) {
        String name = name(path, false);
        if (bound == null || name.isEmpty()) {
            return name;
        }
        // The items of a comma-separated list share one property, and a list in YAML has one for each item.
        return Stream.of(name, name.replaceFirst("\\[\\d+]$", ""), name + "[0]")
                .map(each -> bound.get(ConfigurationPropertyName.adapt(each, '.')))
                .filter(Objects::nonNull)
                .map(ConfigurationProperty::getOrigin)
                .filter(Objects::nonNull)
                .findFirst()
                .map(origin -> name + " (" + origin + ")")
                .orElse(name);
    }

    /** The name of one of the {@link #declaredPaths}, with {@code *} for any index or key. */
    String pattern(Path path) {
        return name(path, true);
    }

    /** A path to each property that the bean's types declare. A type that occurs twice is entered once. */
    Map<Path, TypedPosition> declaredPaths() {
        Map<Path, TypedPosition> paths = new LinkedHashMap<>();
        collect(bean, Path.ROOT, Collections.newSetFromMap(new IdentityHashMap<>()), paths);
        return paths;
    }

    private static void collect(TypedPosition position, Path path, Set<Layout> seen, Map<Path, TypedPosition> paths) {
        paths.put(path, position);
        Layout layout = position.layout();
        if (!seen.add(layout)) {
            return;
        }
        if (layout instanceof Layout.Sequence list) {
            collect(list.item(), path.plus(new Path(List.of(0))), seen, paths);
        } else if (layout instanceof Layout.Dictionary map) {
            collect(map.value(), path.plus(new Path(List.of("*"))), seen, paths);
        } else {
            layout.objects()
                    .flatMap(object -> object.properties().stream())
                    .forEach(each -> collect(each.position(), path.plus(new Path(List.of(each.name()))), seen, paths));
        }
    }

    private String name(Path path, boolean anyItem) {
        StringBuilder name = new StringBuilder(prefix);
        // Null inside a subclass's property, which the declared types don't have.
        TypedPosition position = bean;
        for (Object segment : path.segments()) {
            String text = segment.toString();
            Layout layout = position == null ? null : position.layout();
            boolean map = layout instanceof Layout.Dictionary;
            if (layout instanceof Layout.Sequence || (segment instanceof Integer && !map)) {
                name.append('[').append(anyItem ? "*" : text).append(']');
            } else if (map || layout instanceof Layout.Anything) {
                // Boot needs brackets to keep any other character in a key.
                name.append(anyItem || text.matches("[A-Za-z0-9_-]+") ? "." + text : "[" + text + "]");
            } else {
                String written = layout instanceof ObjectLayout object
                        ? writtenName(object.type().raw(), text)
                        : text;
                name.append('.').append(DataObjectPropertyName.toDashedForm(written));
            }
            if (position != null && !(layout instanceof Layout.Anything)) {
                position = position.inside(text).stream().findFirst().orElse(null);
            }
        }
        return name.toString().replaceFirst("^\\.", "");
    }

    /** Boot's {@code @Name} gives a field or a constructor's parameter another name. */
    private static String writtenName(Class<?> owner, String property) {
        Field field = ReflectionUtils.findField(owner, property);
        Name renamed = field == null ? null : field.getAnnotation(Name.class);
        for (Constructor<?> constructor : owner.getDeclaredConstructors()) {
            String[] parameters = constructor.isSynthetic()
                    ? null
                    : new DefaultParameterNameDiscoverer().getParameterNames(constructor);
            int index = parameters == null ? -1 : Arrays.asList(parameters).indexOf(property);
            if (renamed == null && index >= 0) {
                renamed = constructor.getParameters()[index].getAnnotation(Name.class);
            }
        }
        return renamed == null ? property : renamed.value();
    }
}
