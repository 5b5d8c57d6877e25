openapi: 3.1.0
info: {title: Shop, version: 1}
components:
  schemas:
    Foreign: {$schema: 'urn:other'}
    Text: {$anchor: text, type: string}
    Product:
      required: [id]
      properties:
        id: {$ref: '#/components/schemas/Text', readOnly: true}
        name: {$ref: '#text', maxLength: 2}
        note: {type: [string, 'null']}
        price: {exclusiveMinimum: 0}
    Pair:
      $schema: 'http://json-schema.org/draft-07/schema#'
      items: [{type: string}]
    Event:
      anyOf: [{$ref: '#/components/schemas/Opened'}, {$ref: '#/components/schemas/Ended'}, {type: 'null'}]
      discriminator: {propertyName: type}
      unevaluatedProperties: false
    Opened:
      type: object
      properties: {type: {const: opened}, by: {type: string}}
    Ended:
      oneOf: [{$ref: '#/components/schemas/Paid'}, {$ref: '#/components/schemas/Lost'}]
      discriminator: {propertyName: type}
    Paid: {type: object, required: [sum], properties: {sum: {type: number}}}
    Lost: {type: object}
    Versioned:
      oneOf: [{$ref: '#/components/schemas/Paid'}, {$ref: '#/components/schemas/Lost'}]
      discriminator: {propertyName: v, mapping: {1: Paid}, defaultMapping: Lost}
