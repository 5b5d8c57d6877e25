package dev.portcullis.internal.beanvalidation;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.data.ObjectStep.Access;
import dev.portcullis.internal.data.ObjectStep.Element;
import dev.portcullis.internal.data.ObjectStep.Whole;
import jakarta.validation.ElementKind;
import jakarta.validation.Path.ParameterNode;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Steps as Bean Validation's path, in which each node carries the index or key by which its container holds it. */
record PropertyPath(List<PathNode> nodes) implements jakarta.validation.Path {

    /** {@code method} is the one whose arguments or return value the steps start at, if any. */
    static PropertyPath of(List<ObjectStep> steps, @Nullable Method method) {
        List<PathNode> nodes = new ArrayList<>();
        if (method != null) {
            nodes.add(new PathNode(ElementKind.METHOD, method.getName(), null, -1, method));
        }
        Element holder = null;
        for (ObjectStep step : steps) {
            if (step instanceof Element || step == Whole.ELEMENT) {
                addElement(holder, nodes);
            } else if (step instanceof ObjectStep.Property property) {
                nodes.add(new PathNode(ElementKind.PROPERTY, property.name(), holder, -1, null));
            } else if (step instanceof ObjectStep.Parameter parameter) {
                String name = requireNonNull(method)
                        .getParameters()[parameter.index()]
                        .getName();
                nodes.add(new PathNode(ElementKind.PARAMETER, name, null, parameter.index(), method));
            } else if (step == Whole.BEAN) {
                nodes.add(new PathNode(ElementKind.BEAN, null, holder, -1, null));
            } else if (step == Whole.ARGUMENTS) {
                nodes.add(new PathNode(ElementKind.CROSS_PARAMETER, "<cross-parameter>", null, -1, method));
            } else {
                nodes.add(new PathNode(ElementKind.RETURN_VALUE, "<return value>", null, -1, method));
            }
            holder = step instanceof Element element ? element : null;
        }
        addElement(holder, nodes);
        return new PropertyPath(nodes);
    }

    private static void addElement(@Nullable Element element, List<PathNode> nodes) {
        if (element != null && element.label() != null) {
            nodes.add(new PathNode(ElementKind.CONTAINER_ELEMENT, element.label(), element, -1, null));
        }
    }

    /** The steps of a provider's path, without the method that it may start with. */
    static List<ObjectStep> stepsOf(jakarta.validation.Path path) {
        List<ObjectStep> steps = new ArrayList<>();
        for (jakarta.validation.Path.Node node : path) {
            boolean element = node.getKind() == ElementKind.CONTAINER_ELEMENT;
            if (element || node.isInIterable()) {
                Integer index = node.getIndex();
                Access access = index != null
                        ? Access.INDEX
                        : node.getKey() != null ? Access.KEY : node.isInIterable() ? Access.TURN : Access.ONLY;
                int position = index != null ? index : access == Access.TURN ? -1 : 0;
                steps.add(new Element(access, element ? node.getName() : null, position, node.getKey(), null));
            }
            switch (node.getKind()) {
                case PROPERTY -> steps.add(new ObjectStep.Property(node.getName()));
                case PARAMETER ->
                    steps.add(new ObjectStep.Parameter(
                            node.as(ParameterNode.class).getParameterIndex()));
                case BEAN -> steps.add(Whole.BEAN);
                case CONTAINER_ELEMENT -> steps.add(Whole.ELEMENT);
                case CROSS_PARAMETER -> steps.add(Whole.ARGUMENTS);
                case RETURN_VALUE -> steps.add(Whole.RETURN_VALUE);
                case METHOD, CONSTRUCTOR -> {}
            }
        }
        return steps;
    }

    @Override
    public Iterator<jakarta.validation.Path.Node> iterator() {
        return Collections.<jakarta.validation.Path.Node>unmodifiableList(nodes).iterator();
    }

    /** Such as {@code items[2].sku} or {@code tags[0].<list element>}. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (PathNode node : nodes) {
            if (node.isInIterable()) {
                Object place = node.getIndex() != null ? node.getIndex() : node.getKey();
                text.append(requireNonNull(node.holder()).access() == Access.AS_KEY ? "<K>[" : "[")
                        .append(Objects.toString(place, ""))
                        .append(']');
            }
            if (node.getName() != null) {
                text.append(text.isEmpty() ? "" : ".").append(node.getName());
            }
        }
        return text.toString();
    }

    /** A node of any kind. */
    record PathNode(
            ElementKind getKind,
            @Nullable String getName,
            @Nullable Element holder,
            int getParameterIndex,
            @Nullable Method method)
            implements PropertyNode,
                    BeanNode,
                    ContainerElementNode,
                    MethodNode,
                    ParameterNode,
                    CrossParameterNode,
                    ReturnValueNode {

        @Override
        public boolean isInIterable() {
            return holder != null && holder.access() != Access.ONLY;
        }

        @Override
        public @Nullable Integer getIndex() {
            return holder != null && holder.access() == Access.INDEX ? holder.position() : null;
        }

        @Override
        public @Nullable Object getKey() {
            return holder == null ? null : holder.key();
        }

        @Override
        public @Nullable Class<?> getContainerClass() {
            return holder == null
                    ? null
                    : switch (holder.access()) {
                        case ONLY -> Optional.class;
                        case INDEX -> List.class;
                        case TURN -> Iterable.class;
                        case KEY, AS_KEY -> Map.class;
                    };
        }

        @Override
        public @Nullable Integer getTypeArgumentIndex() {
            return holder == null ? null : holder.access() == Access.KEY ? 1 : 0;
        }

        @Override
        public List<Class<?>> getParameterTypes() {
            return method == null ? List.of() : List.of(method.getParameterTypes());
        }

        @Override
        public <T extends jakarta.validation.Path.Node> T as(Class<T> type) {
            return type.cast(this);
        }

        @Override
        public String toString() {
            return Objects.toString(getName, "");
        }
    }
}
