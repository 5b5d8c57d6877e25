/**
 * The staff of the companies that buy from the shop. Each company is a tenant.
 * Shows look-ups that search only one tenant's rows, and leave out deleted ones.
 */
@NullMarked
package dev.portcullis.sample.staff;

import org.jspecify.annotations.NullMarked;
