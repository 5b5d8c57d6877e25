package dev.portcullis.sample.products;

import java.math.BigDecimal;

record Product(String sku, String name, BigDecimal price) {}
