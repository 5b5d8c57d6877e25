package dev.portcullis.internal.type;

import java.util.List;

/**
 * One string of a {@code @Rules} annotation.
 *
 * @param groups the uses that it is for, or none if it always applies
 */
public record RuleLine(String text, List<Class<?>> groups) {}
