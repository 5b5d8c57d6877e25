/**
 * Invoices and payments.
 * Shows schemas from files: an invoice's is written for Cerberus, and a payment's in JSON Schema.
 */
@NullMarked
package dev.portcullis.sample.billing;

import org.jspecify.annotations.NullMarked;
