/**
 * Says what Portcullis needs of the application's Spring Boot and Jackson.
 * Its classes must load on Boot 3 and without Jackson 3.
 */
@NullMarked
package dev.portcullis.spring.internal.platform;

import org.jspecify.annotations.NullMarked;
