package dev.portcullis.unloading.app;

import dev.portcullis.Rules;
import dev.portcullis.unloading.Base;

/** A subclass with rules and types of its own, in a cycle. */
public class RuledSubclass extends Base {
    @Rules("min:3")
    public String code = "x";

    public Order.State state = Order.State.OPEN;
    public Base self = this;
}
