openapi: 3.0.3
info:
  title: Shop
  version: "1"
paths:
  /orders:
    post:
      operationId: placeOrder
      parameters:
        - {name: wait_seconds, in: query, schema: {type: integer, minimum: 0, maximum: 30}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Order"}
      responses:
        "200":
          description: The order as it was bound.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Order"}
  /orders/{order_id}/lines:
    get:
      operationId: findLines
      parameters:
        - {name: order_id, in: path, required: true, schema: {type: integer, format: int64, minimum: 1}}
        - {name: page_size, in: query, schema: {type: integer, minimum: 1, maximum: 100, default: 20}}
        - {name: search, in: query, required: true, schema: {type: string, minLength: 2}}
        - name: skus
          in: query
          schema: {type: array, maxItems: 2, items: {type: string, pattern: "^[A-Z]{2}-[0-9]+$"}}
        - {name: X-Tenant, in: header, schema: {type: string, pattern: "^[a-z]+$"}}
      responses:
        "200":
          description: The arguments as they were bound.
          content:
            text/plain:
              schema: {type: string}
    put:
      operationId: replaceLines
      parameters:
        - {name: order_id, in: path, required: true, schema: {type: integer, format: int64, minimum: 1}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: array, minItems: 1, items: {$ref: "#/components/schemas/Line"}}
      responses:
        "200":
          description: The lines as they were bound.
          content:
            application/json:
              schema: {type: array, items: {$ref: "#/components/schemas/Line"}}
components:
  schemas:
    Order:
      type: object
      required: [customer_email, lines, priority, gift_note]
      properties:
        customer_email: {type: string, format: email}
        priority: {type: string, enum: [standard, next-day]}
        gift_note: {type: string, nullable: true, maxLength: 5}
        discount: {type: integer, nullable: true, minimum: 1, maximum: 50}
        reference: {type: string, format: uuid}
        deliver_on: {type: string, format: date}
        lines: {type: array, minItems: 1, maxItems: 3, items: {$ref: "#/components/schemas/Line"}}
        tags: {type: array, uniqueItems: true, maxItems: 2, items: {type: string, minLength: 2}}
        parcels: {type: array, items: {type: array, items: {$ref: "#/components/schemas/Line"}}}
        addresses: {type: object, maxProperties: 2, additionalProperties: {$ref: "#/components/schemas/Address"}}
        pickup: {$ref: "#/components/schemas/Pickup"}
        payment: {$ref: "#/components/schemas/Payment"}
        contact: {$ref: "#/components/schemas/Contact"}
    Line:
      type: object
      required: [sku, quantity]
      properties:
        sku: {type: string, pattern: "^[A-Z]{2}-[0-9]+$"}
        quantity: {type: integer, minimum: 1, maximum: 99}
        unit_price: {type: number, minimum: 0, exclusiveMinimum: true, maximum: 999.99}
    Address:
      type: object
      required: [postal_code]
      properties:
        postal_code: {type: string, minLength: 4, maxLength: 8}
    Pickup:
      allOf:
        - $ref: "#/components/schemas/Address"
        - type: object
          required: [locker]
          properties:
            locker: {type: integer, minimum: 1}
    Payment:
      oneOf:
        - $ref: "#/components/schemas/Card"
        - $ref: "#/components/schemas/Voucher"
      discriminator:
        propertyName: method
        mapping:
          card: "#/components/schemas/Card"
          voucher: "#/components/schemas/Voucher"
    Card:
      type: object
      required: [method, last_digits]
      properties:
        method: {type: string}
        last_digits: {type: string, pattern: "^[0-9]{4}$"}
    Voucher:
      type: object
      required: [method, code]
      properties:
        method: {type: string}
        code: {type: string, minLength: 6}
    Contact:
      type: object
      required: [channel, name]
      properties:
        channel: {type: string}
        name: {type: string, maxLength: 10}
      discriminator:
        propertyName: channel
        mapping:
          phone: "#/components/schemas/PhoneContact"
    PhoneContact:
      allOf:
        - $ref: "#/components/schemas/Contact"
        - type: object
          required: [phone_number]
          properties:
            phone_number: {type: string, pattern: "^[+][0-9]+$"}
