/**
 * Connects validation to Spring WebFlux: reads the requests of validated handlers
 * and answers violations with a problem.
 */
@NullMarked
package dev.portcullis.spring.internal.webflux;

import org.jspecify.annotations.NullMarked;
