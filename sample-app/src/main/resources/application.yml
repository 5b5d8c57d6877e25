server:
  address: 127.0.0.1

spring:
  application:
    name: shop
  messages:
    fallback-to-system-locale: false
  mvc:
    problemdetails:
      enabled: true
  servlet:
    multipart:
      max-file-size: 10MB
  web:
    locale: en

springdoc:
  default-produces-media-type: application/json
  swagger-ui:
    disable-swagger-default-url: true

# Labels and messages are in messages*.properties, so that they follow the request's language.
portcullis:
  doubtful-rules: fail
  rulesets:
    sku: string|regex:[A-Z]{3}-\d{4}
  schemas:
    order:
      unknown-fields: reject
      rules:
        customer.email: required|trim|lower|email
        items: required|list|min:1|max:50
        items.*.sku: required|sku|exists:products,sku
        items.*.quantity: default:1|integer|between:1,99
        coupon: nullable|trim|upper|string|valid_coupon
    product:
      unknown-fields: strip
      cerberus:
        sku: required|sku
        name: required|trim|string|max:80
        price: required|decimal:0,2|between:0.01,10000
    invoice:
      cerberus: classpath:schemas/invoice.yml
    payment:
      json-schema: classpath:schemas/payment.json
