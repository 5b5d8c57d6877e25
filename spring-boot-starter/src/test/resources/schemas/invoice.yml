number: {type: integer, required: true}
