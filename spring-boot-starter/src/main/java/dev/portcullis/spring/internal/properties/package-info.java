/**
 * Holds {@code @ConfigurationProperties} beans to their {@code @Rules}, once Boot has bound them.
 * Whatever is wrong is reported as a doubtful rule.
 */
@NullMarked
package dev.portcullis.spring.internal.properties;

import org.jspecify.annotations.NullMarked;
