package dev.portcullis.sample.orders;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;

record Order(long id, String email, List<NewOrder.Item> items, BigDecimal total, LocalDate placed) {}
