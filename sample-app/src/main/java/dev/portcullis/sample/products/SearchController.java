package dev.portcullis.sample.products;

import static dev.portcullis.UnknownFields.REJECT;

import dev.portcullis.spring.Validate;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.data.domain.Pageable;
import org.springframework.data.web.PagedModel;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class SearchController {
    private final Products products;

    SearchController(Products products) {
        this.products = products;
    }

    @GetMapping("/products/search")
    @Validate(
            value = {
                "name=trim|max:80",
                "maxPrice=decimal:0,2|between:0,10000",
                "page=min:0",
                "size=between:1,50",
                "sort=sortable:sku,name,price"
            },
            unknownFields = REJECT)
    PagedModel<Product> search(@ParameterObject ProductFilter filter, @ParameterObject Pageable pageable) {
        return new PagedModel<>(products.search(filter, pageable));
    }
}
