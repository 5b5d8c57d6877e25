/**
 * One request's arguments on their way from resolution to the advice.
 * Shared by the web stacks, which only read the request.
 */
@NullMarked
package dev.portcullis.spring.internal.web;

import org.jspecify.annotations.NullMarked;
