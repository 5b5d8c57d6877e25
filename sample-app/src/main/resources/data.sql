insert into users (name, email, age, tags) values ('Demo', 'taken@example.com', 30, array['tea']);

insert into products (sku, name, price) values
    ('TEA-0001', 'Assam, 250 g', 8.50),
    ('TEA-0002', 'Sencha, 100 g', 11.00),
    ('MUG-0001', 'Stoneware mug', 14.90),
    ('POT-0001', 'Cast-iron teapot', 49.00);

insert into coupons (code, percent_off, last_day) values
    ('WELCOME', 10, null),
    ('SUMMER20', 20, date '2020-08-31');

insert into orders (email, placed, total) values ('taken@example.com', date '2026-01-15', 17.00);
insert into order_items (order_id, sku, quantity) values (1, 'TEA-0001', 2);

insert into branches (id, company) values (1, 'north'), (2, 'north'), (3, 'south');
insert into staff (company, email, branch_id) values ('north', 'taken@example.com', 1);
