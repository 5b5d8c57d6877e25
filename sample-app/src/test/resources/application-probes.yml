portcullis:
  schemas:
    # Both branches lead back to the whole, so a naive evaluator doubles its work at each level.
    choices:
      json-schema:
        anyOf:
          - {type: integer}
          - {type: array, items: {$ref: '#'}, minItems: 2}
          - {type: array, items: {$ref: '#'}}
