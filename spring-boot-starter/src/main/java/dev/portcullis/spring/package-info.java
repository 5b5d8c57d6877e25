/**
 * What a Spring application uses: the annotations that ask for validation,
 * the beans that adjust it, and the typed form of the response for clients.
 */
@NullMarked
package dev.portcullis.spring;

import org.jspecify.annotations.NullMarked;
