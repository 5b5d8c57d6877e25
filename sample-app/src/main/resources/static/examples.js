export const EXAMPLES = [
  {
    title: 'An order with nested items',
    language: 'rules',
    schema: String.raw`customer.name: required|trim|title|string|max:40
customer.email: required|lower|email
items: required|list|min:1
items.*.sku: required|regex:[A-Z]{3}-\d{4}|distinct
items.*.quantity: default:1|integer|between:1,99
delivery: required|in:pickup,courier
address: required_if:delivery,courier|string
`,
    data: `{
  "customer": {
    "name": "  ada lovelace ",
    "email": "ada.example.com"
  },
  "items": [
    {"sku": "TEA-0001", "quantity": "2"},
    {"sku": "MUG-0001"},
    {"sku": "teapot", "quantity": 0}
  ],
  "delivery": "courier"
}`,
  },
  {
    title: 'Dates, passwords and your own words',
    language: 'rules',
    schema: `# Lines as in @Validate
born=required|date|before:-18 years|msg:You must be 18 or older.
arrival=required|date
departure=required|date|after:arrival
password=required|password:min=10,numbers|confirmed
contact=any_of:(email),(phone:e164)
terms=accepted
`,
    data: `born: 2021-04-01
arrival: 2031-06-10
departure: 2031-06-08
password: open sesame
password_confirmation: open sesame
contact: "+14155552671"
terms: no
`,
  },
  {
    title: 'Cleaning up valid data',
    language: 'rules',
    unknownFields: 'STRIP',
    schema: `title: required|trim|escape_html
slug: required|trim|lower|slug
page: default:1|integer|min:1
draft: boolean
colour: rename:color|hex_color
token: exclude
`,
    data: `{
  "title": "  Tea & <b>biscuits</b> ",
  "slug": "Tea-And-Biscuits",
  "draft": "true",
  "colour": "#12695f",
  "token": "never bound",
  "isAdmin": true
}`,
  },
  {
    title: 'A typo in a rule',
    language: 'rules',
    schema: `name: requird|string|max:40
`,
    data: `{"name": "Ada"}`,
  },
  {
    title: 'Coercion and defaults',
    language: 'cerberus',
    schema: `host: {type: string, required: true, rules: hostname}
port: {type: integer, coerce: int, min: 1, max: 65535}
scheme: {type: string, allowed: [http, https], default: https}
retries: {type: integer, min: 0, max: 5}
headers:
  type: dict
  keysrules: {regex: '[A-Za-z-]+'}
  valuesrules: {type: string}
`,
    data: `host: shop.example.com
port: "8443"
retries: 9
headers:
  Accept: application/json
  X-Limit: 10
timeout: 30
`,
  },
  {
    title: 'Variants chosen by a key',
    language: 'cerberus',
    schema: `payment:
  type: dict
  when_key_is:
    key: method
    choices:
      card:
        schema:
          number: required|digits:16
          expires: required|date_format:MM/yy
      invoice:
        schema:
          email: required|email
`,
    data: `{
  "payment": {
    "method": "card",
    "number": "4242 4242",
    "expires": "13/31"
  }
}`,
  },
  {
    title: 'A recursive menu',
    language: 'json-schema',
    schema: `{
  "type": "object",
  "required": ["label"],
  "additionalProperties": false,
  "properties": {
    "label": {"type": "string", "minLength": 1},
    "link": {"type": "string", "format": "uri"},
    "visible": {"type": "boolean", "default": true},
    "children": {"type": "array", "items": {"$ref": "#"}}
  }
}`,
    data: `{
  "label": "Shop",
  "children": [
    {"label": "Tea", "link": "https://example.com/tea"},
    {
      "label": "Pots",
      "children": [{"link": "not a link"}]
    }
  ]
}`,
  },
  {
    title: 'One of two shapes',
    language: 'json-schema',
    schema: `oneOf:
  - required: [shape, radius]
    properties:
      shape: {const: circle}
      radius: {type: number, exclusiveMinimum: 0}
  - required: [shape, width, height]
    properties:
      shape: {const: rectangle}
      width: {type: number, exclusiveMinimum: 0}
      height: {type: number, exclusiveMinimum: 0}
`,
    data: `{"shape": "rectangle", "width": 4, "height": -3}`,
  },
];
