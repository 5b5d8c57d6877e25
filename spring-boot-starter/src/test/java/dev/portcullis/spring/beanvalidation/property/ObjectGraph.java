package dev.portcullis.spring.beanvalidation.property;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state of one value while it is made. It remembers its beans, so that some are shared and some form cycles. */
final class ObjectGraph {
    /** Validation follows every path through a graph, and their number grows fast. */
    private static final int MAX_BEANS = 7;

    private final Dice dice;
    private final Subject.Classes classes;
    private final boolean mayShare;
    private final int nullPercent;
    private final List<Object> beans = new ArrayList<>();
    private int started;

    ObjectGraph(Dice dice, Subject.Classes classes, boolean mayShare) {
        this.mayShare = mayShare;
        this.dice = dice;
        this.classes = classes;
        // Most constraints pass null, so the sparse values are the ones that tend to be valid.
        this.nullPercent = dice.pick(List.of(5, 5, 20, 50, 85));
    }

    Dice dice() {
        return dice;
    }

    Class<?> classNamed(String name) {
        return classes.named(name);
    }

    boolean wantsNull() {
        return dice.percent(nullPercent);
    }

    /** A new bean of the class, or one that the graph has already, or null once the graph is full. */
    @Nullable
    Object bean(String className, TypeUse.Maker maker) {
        List<Object> known =
                beans.stream().filter(classNamed(className)::isInstance).toList();
        if (mayShare && !known.isEmpty() && dice.percent(30)) {
            return dice.pick(known);
        }
        return started++ < MAX_BEANS ? maker.make(this) : null;
    }

    /** Called before a bean's fields are filled, so that they can refer back to it. */
    void remember(Object bean) {
        beans.add(bean);
    }

    List<Object> several(TypeUse.Maker maker) {
        List<Object> items = new ArrayList<>();
        for (int count = dice.between(0, 3); count > 0; count--) {
            items.add(maker.make(this));
        }
        return items;
    }
}
