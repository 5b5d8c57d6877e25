server.address: 127.0.0.1
spring:
  main.banner-mode: "off"
  messages.basename: http/messages
  jackson.mapper.accept-case-insensitive-properties: true
  jackson.deserialization.accept-single-value-as-array: true
portcullis:
  limits:
    body: 100KB
  bean-validation:
    same-problem: true
  rulesets:
    sku: string|regex:[A-Z]{3}-\d{4}
  schemas:
    tidy:
      trim-text: true
      blank-as-null: true
      rules:
        name: required|max:3
        q: max:1
    tidy-with-blanks:
      extends: tidy
      blank-as-null: false
    order:
      unknown-fields: reject
      rules:
        customer.email: required|email
        items: required|list|min:2
        items.*.sku: required|sku
      labels:
        customer.email: email address
      messages:
        items.min: Add at least :min items.
    paged-note:
      rules:
        limit: max:50
        text: required|max:5
      labels:
        limit: page size
    cerberus-note:
      cerberus:
        text: {type: string, maxlength: 3, default: new}
    cerberus-paging:
      cerberus:
        size: {type: integer, max: 50}
    json-note:
      json-schema:
        properties:
          text: {maxLength: 3}
