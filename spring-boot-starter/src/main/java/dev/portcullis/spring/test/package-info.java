/**
 * For an application's tests: the verdict of a validated method without a server, and assertions on violations.
 * It needs spring-test and AssertJ, which spring-boot-starter-test brings.
 */
@NullMarked
package dev.portcullis.spring.test;

import org.jspecify.annotations.NullMarked;
