test.modules: springdoc
spring.main.web-application-type: servlet
spring.jackson.property-naming-strategy: SNAKE_CASE
portcullis:
  rulesets:
    sku: string|regex:[A-Z]{3}-\d{4}
