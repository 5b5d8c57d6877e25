portcullis:
  schemas:
    payment:
      json-schema: classpath:contracts/payment.json
      messages:
        amount.multiple_of: Give the amount in whole cents.
    paging:
      json-schema:
        properties:
          size: {type: integer, maximum: 50}
          contact: {format: email}
      options:
        formats: false
