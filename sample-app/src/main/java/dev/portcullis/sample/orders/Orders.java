package dev.portcullis.sample.orders;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.server.ResponseStatusException;

@Repository
class Orders {
    private final JdbcClient database;
    private final Coupons coupons;
    private final Clock clock;

    Orders(JdbcClient database, Coupons coupons, Clock clock) {
        this.database = database;
        this.coupons = coupons;
        this.clock = clock;
    }

    @Transactional
    Order place(NewOrder order) {
        long id = database.sql(
                        "select id from final table (insert into orders (email, placed, total) values (?, ?, ?))")
                .params(order.customer().email(), LocalDate.now(clock), total(order))
                .query(Long.class)
                .single();
        for (NewOrder.Item item : order.items()) {
            database.sql("insert into order_items (order_id, sku, quantity) values (?, ?, ?)")
                    .params(id, item.sku(), item.quantity())
                    .update();
        }
        return get(id);
    }

    private BigDecimal total(NewOrder order) {
        BigDecimal sum = BigDecimal.ZERO;
        for (NewOrder.Item item : order.items()) {
            BigDecimal price = database.sql("select price from products where sku = ?")
                    .param(item.sku())
                    .query(BigDecimal.class)
                    .single();
            sum = sum.add(price.multiply(BigDecimal.valueOf(item.quantity())));
        }
        int percentOff =
                order.coupon() == null ? 0 : coupons.percentOff(order.coupon()).orElse(0);
        return sum.multiply(BigDecimal.valueOf(100L - percentOff, 2)).setScale(2, RoundingMode.HALF_UP);
    }

    Order get(long id) {
        List<NewOrder.Item> items = database.sql("select sku, quantity from order_items where order_id = ? order by id")
                .param(id)
                .query((row, index) -> new NewOrder.Item(row.getString("sku"), row.getInt("quantity")))
                .list();
        return database.sql("select * from orders where id = ?")
                .param(id)
                .query((row, index) -> new Order(
                        id,
                        row.getString("email"),
                        items,
                        row.getBigDecimal("total"),
                        row.getObject("placed", LocalDate.class)))
                .optional()
                .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND, "There is no such order."));
    }

    void ship(long id, Parcel parcel) {
        database.sql("merge into parcels (order_id, tracking_id, carrier, kilos, note) values (?, ?, ?, ?, ?)")
                .params(get(id).id(), parcel.trackingId(), parcel.carrier().name(), parcel.kilos())
                .param(parcel.note())
                .update();
    }
}
