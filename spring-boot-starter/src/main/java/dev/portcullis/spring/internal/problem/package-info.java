/**
 * Turns violations into the RFC 9457 problem that a client gets.
 * Shared by the web stacks.
 */
@NullMarked
package dev.portcullis.spring.internal.problem;

import org.jspecify.annotations.NullMarked;
