/**
 * Tells Spring's ahead-of-time processing what Portcullis reads at run time.
 * It runs during the build only.
 */
@NullMarked
package dev.portcullis.spring.internal.aot;

import org.jspecify.annotations.NullMarked;
