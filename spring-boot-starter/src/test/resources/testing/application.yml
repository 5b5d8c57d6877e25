server.address: 127.0.0.1
spring.jackson.property-naming-strategy: SNAKE_CASE
portcullis:
  bean-validation.same-problem: true
  limits.body: 2KB
  schemas:
    order:
      rules:
        buyer_email: required|trim|email
        lines: required|list|min:1
