/**
 * The API: write a {@link dev.portcullis.Schema}, compile it to a {@link dev.portcullis.Validator}, and read the
 * {@link dev.portcullis.Result}. Its interfaces are for calling, not for implementing; they may gain methods.
 */
@NullMarked
package dev.portcullis;

import org.jspecify.annotations.NullMarked;
