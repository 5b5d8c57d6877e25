package dev.portcullis.spring.unloading;

/** A form object with no nest host, so that a loader can define it alone. */
public record Form(String name) {}
