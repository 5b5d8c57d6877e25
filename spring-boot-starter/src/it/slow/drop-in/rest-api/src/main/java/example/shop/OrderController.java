package example.shop;

import example.shop.api.OrdersApi;
import example.shop.model.Line;
import example.shop.model.Order;
import java.util.Arrays;
import java.util.List;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;

/** Every mapping and constraint is on the generated interface. Each handler answers with what it got. */
@RestController
public class OrderController implements OrdersApi {
    @Override
    public ResponseEntity<Order> placeOrder(Order order, Integer waitSeconds) {
        return ResponseEntity.ok(order);
    }

    @Override
    public ResponseEntity<String> findLines(
            Long orderId, String search, Integer pageSize, List<String> skus, String tenant) {
        return ResponseEntity.ok(
                Arrays.asList(orderId, search, pageSize, skus, tenant).toString());
    }

    @Override
    public ResponseEntity<List<Line>> replaceLines(Long orderId, List<Line> lines) {
        return ResponseEntity.ok(lines);
    }
}
