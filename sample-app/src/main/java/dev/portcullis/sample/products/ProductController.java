package dev.portcullis.sample.products;

import dev.portcullis.Portcullis;
import dev.portcullis.StreamReport;
import dev.portcullis.Validator;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.Validate;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ProductController {
    private final JdbcClient database;
    private final Validator product;

    ProductController(JdbcClient database, Portcullis portcullis, NamedSchemas schemas) {
        this.database = database;
        this.product = portcullis.compile(schemas.get("product"));
    }

    @GetMapping("/products")
    List<Product> find(@RequestParam(defaultValue = "20") @Validate("integer|between:1,100") int limit) {
        return database.sql("select * from products order by sku limit ?")
                .param(limit)
                .query((row, index) ->
                        new Product(row.getString("sku"), row.getString("name"), row.getBigDecimal("price")))
                .list();
    }

    /** Stores the valid lines and reports on the others. It holds one line at a time, so a body may be any size. */
    @PostMapping(path = "/products/import", consumes = MediaType.APPLICATION_NDJSON_VALUE)
    @RequestBody(description = "A product on each line.", content = @Content(schema = @Schema(type = "string")))
    StreamReport importLines(InputStream body) throws IOException {
        return product.report(JsonLines.of(body), result -> {
            if (result.isValid()) {
                save(result.as(Product.class));
            }
        });
    }

    private void save(Product valid) {
        database.sql("merge into products (sku, name, price) values (?, ?, ?)")
                .params(valid.sku(), valid.name(), valid.price())
                .update();
    }
}
