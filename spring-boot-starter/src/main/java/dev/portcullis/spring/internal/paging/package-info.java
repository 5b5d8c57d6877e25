/**
 * Learns from the application's own resolver how a Pageable or Sort is read from a request.
 * Only {@code PagingValues} uses Spring Data, and it loads only for a handler that takes one of them.
 */
@NullMarked
package dev.portcullis.spring.internal.paging;

import org.jspecify.annotations.NullMarked;
