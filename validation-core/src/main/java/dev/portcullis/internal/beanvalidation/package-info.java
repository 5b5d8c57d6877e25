/**
 * The front end for jakarta.validation: it reads constraints and builds trees that judge Java objects as Bean Validation
 * does. It is loaded only when an application asks for it, since jakarta.validation is optional.
 */
@NullMarked
package dev.portcullis.internal.beanvalidation;

import org.jspecify.annotations.NullMarked;
