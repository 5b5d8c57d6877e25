openapi: 3.0.3
info: {title: Shop, version: 1}
paths:
  /notes:
    post:
      requestBody:
        content:
          application/json:
            schema: {required: [text]}
components:
  schemas:
    Broken:
      allOf: [{$ref: 'gone.yml'}, {type: strng}]
    Entity:
      type: object
      required: [id]
      properties:
        id: {$ref: '#/components/schemas/Id'}
        created: {type: string, readOnly: true, default: now}
    Id: {type: integer, readOnly: true}
    Product:
      allOf:
        - $ref: '#/components/schemas/Entity'
        - required: [name, created]
          properties:
            name: {type: string}
            note: {type: string, nullable: true, maxLength: 3}
            price: {type: number, minimum: 0, exclusiveMinimum: true}
            stock: {type: integer, format: int32}
            views: {type: integer, format: int64}
            image: {type: string, format: byte}
            country: {type: string, enum: [NO, SE]}
            secret: {type: string, writeOnly: true}
            maker: {nullable: true, allOf: [{$ref: 'parts.yml#/Maker'}]}
            seller: {$ref: 'parts.yml#/Maker', type: string}
    Payment:
      oneOf:
        - $ref: '#/components/schemas/Card'
        - $ref: '#/components/schemas/Transfer'
        - $ref: '#/components/schemas/Cash'
        - {type: object, required: [code], properties: {method: {enum: [gift]}}}
        - {type: string, enum: [later]}
      discriminator:
        propertyName: method
        mapping:
          card: '#/components/schemas/Card'
          debit: Card
          transfer: Transfer
    Card: {type: object, required: [pan], properties: {pan: {type: string}}}
    Transfer: {type: object, required: [iban], properties: {speed: {default: normal}}}
    Cash: {type: object}
    Pet:
      type: object
      required: [kind, name]
      properties:
        kind: {type: string}
        friend: {$ref: '#/components/schemas/Pet'}
      discriminator:
        propertyName: kind
        mapping: {dog: Dog}
    Cat:
      allOf: [{$ref: '#/components/schemas/Pet'}, {properties: {lives: {maximum: 9}}}]
    Kitten:
      allOf: [{$ref: '#/components/schemas/Cat'}, {required: [weeks]}]
    Dog:
      allOf: [{$ref: '#/components/schemas/Pet'}, {required: [bark]}]
    Home:
      properties:
        guard: {nullable: true, allOf: [{$ref: '#/components/schemas/Pet'}]}
        pet:
          oneOf: [{$ref: '#/components/schemas/Cat'}, {$ref: '#/components/schemas/Dog'}]
    Shape:
      type: object
      required: [type]
      oneOf: [{$ref: '#/components/schemas/Circle'}, {$ref: '#/components/schemas/Square'}]
      discriminator: {propertyName: type}
    Circle:
      allOf: [{$ref: '#/components/schemas/Shape'}, {required: [radius]}]
    Square:
      allOf: [{$ref: '#/components/schemas/Shape'}, {required: [side]}]
