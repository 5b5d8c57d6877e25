/**
 * What the front page needs besides its static files:
 * the words of the sign-up form in each language, and the headers that confine the browser.
 */
@NullMarked
package dev.portcullis.sample.page;

import org.jspecify.annotations.NullMarked;
