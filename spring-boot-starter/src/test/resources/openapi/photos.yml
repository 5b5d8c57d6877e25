openapi: 3.1.0
components:
  schemas:
    Photo:
      properties:
        id: {type: integer, readOnly: true}
        content: {type: string, format: byte}
        size: {type: string, format: int64}
        width: {type: integer, format: int32}
        ratio: {type: number, format: float}
