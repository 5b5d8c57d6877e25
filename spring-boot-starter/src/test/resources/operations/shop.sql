CREATE TABLE users (id BIGINT PRIMARY KEY, email VARCHAR(80) UNIQUE);
INSERT INTO users VALUES (1, 'ada@example.org'), (2, 'bob@example.org');

CREATE TABLE products (id BIGINT PRIMARY KEY);
INSERT INTO products VALUES (1), (2);

CREATE TABLE coupons (code VARCHAR(20));
