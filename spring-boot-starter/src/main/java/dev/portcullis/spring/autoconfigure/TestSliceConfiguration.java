package dev.portcullis.spring.autoconfigure;

import org.springframework.context.annotation.Configuration;

/**
 * Marks a context as a test slice. A slice lacks most of the application, such as its database, so a schema that none
 * of its methods uses is not held against it.
 */
@Configuration(proxyBeanMethods = false)
final class TestSliceConfiguration {}
