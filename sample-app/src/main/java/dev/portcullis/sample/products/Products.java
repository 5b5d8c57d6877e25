package dev.portcullis.sample.products;

import dev.portcullis.spring.Validate;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

@Repository
class Products {
    private static final String MATCHING = """
             from products
            where (cast(:name as varchar) is null or locate(lower(:name), lower(name)) > 0)
            and (cast(:maxPrice as numeric) is null or price <= :maxPrice)
            """;

    private final JdbcClient database;

    Products(JdbcClient database) {
        this.database = database;
    }

    /** The sort's properties become part of the SQL, so they are checked here for every caller. */
    public Page<Product> search(ProductFilter filter, @Validate("sortable:sku,name,price") Pageable page) {
        // Ending with the key keeps products of one price from moving between pages.
        String order =
                page.getSort().and(Sort.by("sku")).stream().map(Products::inSql).collect(Collectors.joining(", "));
        List<Product> found = database.sql("select *" + MATCHING + "order by " + order + " limit :size offset :offset")
                .param("name", filter.name())
                .param("maxPrice", filter.maxPrice())
                .param("size", page.getPageSize())
                .param("offset", page.getOffset())
                .query((row, index) ->
                        new Product(row.getString("sku"), row.getString("name"), row.getBigDecimal("price")))
                .list();

        long total = database.sql("select count(*)" + MATCHING)
                .param("name", filter.name())
                .param("maxPrice", filter.maxPrice())
                .query(Long.class)
                .single();
        return new PageImpl<>(found, page, total);
    }

    private static String inSql(Sort.Order order) {
        String column = order.isIgnoreCase() && !order.getProperty().equals("price")
                ? "lower(" + order.getProperty() + ")"
                : order.getProperty();
        return column + " " + order.getDirection();
    }
}
