/**
 * Reads schemas and rulesets from the raw property sources, where names, order and origins survive,
 * and from the files that those name.
 */
@NullMarked
package dev.portcullis.spring.internal.config;

import org.jspecify.annotations.NullMarked;
