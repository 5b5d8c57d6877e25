/**
 * Spring Boot's auto-configurations and the properties under {@code portcullis}.
 * The classes are public so that an application can exclude or import them; their members are not API.
 */
@NullMarked
package dev.portcullis.spring.autoconfigure;

import org.jspecify.annotations.NullMarked;
