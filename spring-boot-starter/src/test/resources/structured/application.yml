server.address: 127.0.0.1
spring.main.banner-mode: "off"
longest-note: 5
portcullis:
  schemas:
    inline:
      cerberus:
        tags: {type: list, default: []}
        extras: {type: dict, default: {}}
        note: {type: string, nullable: true, default: null, maxlength: "${longest-note}"}
        title: {default: ""}
        count: {type: integer, default: 1}
        price: {type: float, default: 2.50}
        code: {allowed: ["1", 2]}
        never: {allowed: []}
        Due_Day: {type: date, default: 2026-01-31}
    on-class-path:
      cerberus: classpath:structured/values.yml
    in-file:
      cerberus: file:src/test/resources/structured/values.json
    ticket:
      cerberus:
        id: {readonly: true, default_setter: uuid}
        opened: {type: datetime, readonly: true, default_setter: now}
        due: {type: date, coerce: date, min: 2026-01-01}
        headline: {rename: title}
        title: {type: string, required: true, coerce: [trim, squeeze], check_with: no_shouting}
        slug: {default_setter: slug_of_title}
        seats: {type: integer, coerce: int, default: 2, divisible_by: 2}
        owner: {readonly: true}
    dates:
      cerberus:
        local: {type: datetime, default_setter: now}
        zoned: {type: datetime, default_setter: now}
        legacy: {type: datetime, default_setter: now}
        text: {type: date, coerce: date}
        patterned: {type: date, coerce: date}
    lower-keys:
      cerberus: {}
      options:
        allow_unknown: {rename_handler: [squeeze, lower], type: integer}
    produce:
      cerberus:
        type: list
        allow_list_missing: true
        items:
          - {name: kind, type: string, required: true}
          - {name: count, type: integer, min: 0, default: 1}
    crate:
      cerberus:
        content: {type: list, items: [{name: kind, type: string}, {name: count, type: integer}]}
    animal:
      cerberus:
        type: dict
        when_key_is:
          key: type
          choices:
            eagle: {schema: {wingspan: {type: integer, required: true, max: 300}}}
            elephant: {schema: {trunk: {type: integer, default: 60}}}
    payment:
      cerberus:
        pay:
          type: dict
          anyof_schema:
            - {iban: {required: true}, bic: {required: true}}
            - {card: {type: string, minlength: 12}}
    folder:
      cerberus:
        registry:
          folder:
            type: dict
            schema:
              type: required|in:folder,file
              children: {type: list, schema: folder, rules: "present_if:type,folder"}
        schema_ref: folder
    user-rules:
      rules:
        name: required|string|min:2
        age: required|integer
        role: default:guest
    user-cerberus:
      cerberus:
        name: {type: string, required: true, minlength: 2}
        age: {type: integer, required: true}
        role: {default: guest}
    user-json:
      json-schema:
        required: [name, age]
        properties:
          name: {type: string, minLength: 2}
          age: {type: integer}
    admin:
      extends: user-cerberus
      rules:
        role: required|in:admin
      labels:
        name: full name
    auditor:
      extends: [user-json, admin]
      cerberus:
        age: {type: integer, min: 18}
