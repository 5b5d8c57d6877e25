/**
 * Connects validation to Spring MVC: resolves the arguments of validated handlers
 * and answers violations with a problem.
 */
@NullMarked
package dev.portcullis.spring.internal.mvc;

import org.jspecify.annotations.NullMarked;
