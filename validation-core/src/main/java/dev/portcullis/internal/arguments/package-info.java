/** Checks a method's arguments as one map, and gives the arguments that the method is to get. */
@NullMarked
package dev.portcullis.internal.arguments;

import org.jspecify.annotations.NullMarked;
