server:
  address: 127.0.0.1
  port: 0
  jetty.max-http-form-post-size: 2MB
  # Each processor that Tomcat keeps holds the bytes of its last form, which would hide whether the heap returns.
  tomcat.processor-cache: 0
spring:
  datasource.url: jdbc:h2:mem:load;INIT=CREATE TABLE IF NOT EXISTS products (id BIGINT PRIMARY KEY) AS SELECT x FROM SYSTEM_RANGE(1, 1000)
  http.codecs.max-in-memory-size: 10MB
test.modules: jdbc
