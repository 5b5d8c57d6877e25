orderId:
  type: integer
  required: true
  rules: exists:orders,id
recipient:
  type: dict
  required: true
  schema:
    kind: {type: string, allowed: [person, company], default: person}
    name: {type: string, required: true, empty: false, maxlength: 80}
    country: {type: string, required: true, coerce: upper, regex: '[A-Z]{2}'}
    vatId:
      type: string
      regex: '[A-Z]{2}[0-9A-Z]{2,12}'
      rules: required_if:kind,company
dueInDays: {type: integer, min: 0, max: 90, default: 14}
