/**
 * Shows each validated operation's rules, and its response to an invalid request, in the OpenAPI document of springdoc.
 * It is loaded only when the application has springdoc.
 */
@NullMarked
package dev.portcullis.spring.internal.openapi;

import org.jspecify.annotations.NullMarked;
