/**
 * Orders, their shipment and the sales report.
 * Shows a schema from application.yml, a custom rule, types as the schema and a validated service.
 */
@NullMarked
package dev.portcullis.sample.orders;

import org.jspecify.annotations.NullMarked;
