--liquibase formatted sql
--changeset portcullis:products
CREATE TABLE products (id BIGINT PRIMARY KEY);
INSERT INTO products VALUES (1);
