package dev.portcullis.unloading;

/** A class of the parent loader, which every deployment shares. */
public class Base {
    public String name = "Ada";
    public Object extra;
}
