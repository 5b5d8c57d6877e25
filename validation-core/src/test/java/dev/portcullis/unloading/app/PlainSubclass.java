package dev.portcullis.unloading.app;

import dev.portcullis.unloading.Base;

/** A subclass that adds no rule. */
public class PlainSubclass extends Base {
    public Order.State state = Order.State.OPEN;
}
