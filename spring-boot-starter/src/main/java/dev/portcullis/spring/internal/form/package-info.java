/**
 * Reads flat request parameters into the tree that rules judge, and binds form objects from that tree,
 * so that nothing reaches an object without having been checked.
 */
@NullMarked
package dev.portcullis.spring.internal.form;

import org.jspecify.annotations.NullMarked;
