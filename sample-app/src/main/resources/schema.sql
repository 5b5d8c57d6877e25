-- Text columns have no length: the rules count characters, and H2 counts an emoji twice.
create table users (
    id bigint generated always as identity primary key,
    name varchar not null,
    email varchar not null unique,
    age integer,
    tags varchar array not null
);

create table avatars (
    user_id bigint primary key references users,
    png blob not null
);

create table products (
    sku varchar primary key,
    name varchar not null,
    price numeric(7, 2) not null
);

create table coupons (
    code varchar primary key,
    percent_off integer not null,
    last_day date
);

create table orders (
    id bigint generated always as identity primary key,
    email varchar not null,
    placed date not null,
    total numeric(12, 2) not null
);

create table order_items (
    id bigint generated always as identity primary key,
    order_id bigint not null references orders,
    sku varchar not null references products,
    quantity integer not null
);

create table parcels (
    order_id bigint primary key references orders,
    tracking_id varchar not null,
    carrier varchar not null,
    kilos double precision not null,
    note varchar
);

create table invoices (
    order_id bigint not null references orders,
    due_in_days integer not null,
    kind varchar not null,
    name varchar not null,
    country varchar not null,
    vat_id varchar
);

create table payments (
    order_id bigint not null references orders,
    amount numeric(12, 2) not null,
    currency varchar not null,
    method varchar not null,
    iban varchar
);

create table branches (
    id bigint primary key,
    company varchar not null
);

create table staff (
    id bigint generated always as identity primary key,
    company varchar not null,
    email varchar not null,
    branch_id bigint not null references branches,
    left_on date,
    -- Null for those who have left, so that the constraint holds only among the others.
    current_email varchar generated always as (case when left_on is null then email end),
    unique (company, current_email)
);
