CREATE TABLE things (
    id BIGINT PRIMARY KEY,
    small SMALLINT UNIQUE,
    name VARCHAR(20) UNIQUE,
    email any_case UNIQUE,
    code CHAR(4),
    token UUID,
    price NUMERIC(6, 2) UNIQUE,
    weight DOUBLE PRECISION,
    ratio REAL,
    active BOOLEAN,
    born DATE,
    opens TIME,
    seen TIMESTAMP,
    sent TIMESTAMP WITH TIME ZONE,
    mood mood,
    extras JSON
);
INSERT INTO things VALUES (
    1, 7, 'Zoë 😀', 'Ada@example.org', 'ab', '3f2504e0-4f89-41d3-9a0c-0305e82c3301', 19.90, 0.1, 0.1, TRUE,
    '2030-01-31', '09:30:00', '2030-01-31 09:30:00', '2030-01-31 09:30:00+00', 'glad', NULL
);
INSERT INTO things (id, name, email) VALUES (2, 'a?', 'bob@example.org'), (3, 'o''clock', NULL), (4, '42', NULL);

CREATE VIEW active_things AS SELECT id FROM things WHERE active;

CREATE TABLE "order" ("user" VARCHAR(10));
INSERT INTO "order" VALUES ('a');

CREATE TABLE "MixedCase" ("TheName" VARCHAR(10));
INSERT INTO "MixedCase" VALUES ('a');

CREATE SCHEMA shop;
CREATE TABLE shop.stock (item_code VARCHAR(10));
INSERT INTO shop.stock VALUES ('a');
