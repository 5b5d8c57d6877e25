/**
 * A small shop that uses Portcullis as any application would.
 * Each package below is one part of the shop, and shows another way to declare rules.
 */
@NullMarked
package dev.portcullis.sample;

import org.jspecify.annotations.NullMarked;
