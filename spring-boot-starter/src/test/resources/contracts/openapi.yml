openapi: 3.0.3
info: {title: Pets, version: "1"}
paths: {}
components:
  schemas:
    Pet:
      type: object
      required: [id, kind, name]
      properties:
        id: {type: integer, format: int64, readOnly: true}
        kind: {type: string}
        name: {type: string}
        note: {type: string, nullable: true}
      discriminator:
        propertyName: kind
        mapping: {cat: Cat, dog: Dog}
    Cat:
      allOf:
        - $ref: "#/components/schemas/Pet"
        - properties:
            lives: {type: integer, maximum: 9}
    Dog:
      allOf:
        - $ref: "#/components/schemas/Pet"
        - required: [breed]
