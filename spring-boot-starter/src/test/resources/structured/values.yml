tags: {type: list, default: []}
extras: {type: dict, default: {}}
note: {type: string, nullable: true, default: ~, maxlength: 5}
title: {default: ""}
count: &whole {type: integer, default: 1}
price: {<<: *whole, type: float, default: 2.50}
code: {allowed: ["1", 2]}
never: {allowed: []}
Due_Day: {type: date, default: 2026-01-31}
