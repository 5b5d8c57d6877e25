package dev.portcullis.benchmark;

import dev.portcullis.Schema;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The workloads' schemas, as rule strings and as JSON Schema. */
final class Schemas {
    private static final String SIGNUP = """
            {"type": "object", "required": ["username", "email", "age", "role"], "properties": {
              "username": {"type": "string", "minLength": 3, "maxLength": 32},
              "email": {"type": "string", "format": "email"},
              "age": {"type": "integer", "minimum": 18, "maximum": 120},
              "role": {"enum": ["user", "editor", "admin"]}}}""";

    private static final String ORDER = """
            {"type": "object", "required": ["id", "customer", "items"], "properties": {
              "id": {"type": "string", "format": "uuid"},
              "customer": {"type": "object", "required": ["name", "email"], "properties": {
                "name": {"type": "string", "minLength": 1},
                "email": {"type": "string", "format": "email"}}},
              "items": {"type": "array", "minItems": 1, "items": {
                "type": "object", "required": ["sku", "quantity", "price"], "properties": {
                  "sku": {"type": "string", "pattern": "^[A-Z]{3}-\\\\d{4}$"},
                  "quantity": {"type": "integer", "minimum": 1, "maximum": 999},
                  "price": {"type": "number", "minimum": 0}}}}}}""";

    private Schemas() {}

    static Schema rules(Workload workload) {
        return workload.isSignup()
                ? Schema.rules(
                        "username=required|string|between:3,32",
                        "email=required|email",
                        "age=required|integer|between:18,120",
                        "role=required|in:user,editor,admin")
                : Schema.rules(
                        "id=required|uuid",
                        "customer=required",
                        "customer.name=required|string",
                        "customer.email=required|email",
                        "items=required|list",
                        "items.*.sku=required|regex:" + Model.SKU,
                        "items.*.quantity=required|integer|between:1,999",
                        "items.*.price=required|numeric|min:0");
    }

    static JsonNode json(Workload workload) {
        return JsonMapper.shared().readTree(workload.isSignup() ? SIGNUP : ORDER);
    }
}
