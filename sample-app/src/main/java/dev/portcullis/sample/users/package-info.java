/**
 * The shop's customers.
 * Shows rules written on a method, a checked query parameter, a PATCH and an upload.
 */
@NullMarked
package dev.portcullis.sample.users;

import org.jspecify.annotations.NullMarked;
