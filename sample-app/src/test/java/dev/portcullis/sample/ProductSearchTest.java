package dev.portcullis.sample;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ProductSearchTest extends RunningShop {

    @BeforeEach
    void stock() {
        String lines = """
                {"sku":"WHK-0001","name":"bamboo whisk","price":12}
                {"sku":"WHK-0002","name":"Steel whisk","price":5}
                {"sku":"WHK-0003","name":"Whisk stand","price":12}
                """;
        shop.with("Content-Type", "application/x-ndjson")
                .post("/products/import", lines.getBytes(UTF_8))
                .hasStatus(200);
    }

    private List<String> whisks(String query) {
        return shop.get("/products/search?name=whisk&" + query)
                .hasStatus(200)
                .json()
                .findValuesAsString("sku");
    }

    @Test
    void givesOnePageOfTheMatchingProducts() {
        shop.get("/products/search?name=%20WHISK&sort=price,desc&size=2&page=1").hasBody("""
                {'content':[{'sku':'WHK-0002','name':'Steel whisk','price':5.00}],
                 'page':{'size':2,'number':1,'totalElements':3,'totalPages':2}}""");
        assertThat(whisks("maxPrice=11.99")).containsExactly("WHK-0002");
        assertThat(whisks("page=2147483647")).isEmpty();
        assertThat(shop.get("/products/search")
                        .hasStatus(200)
                        .json()
                        .at("/page/size")
                        .asInt())
                .isEqualTo(20);
    }

    @Test
    void sortsAsAsked() {
        assertThat(whisks("sort=name")).containsExactly("WHK-0002", "WHK-0003", "WHK-0001");
        assertThat(whisks("sort=name,asc,ignorecase")).containsExactly("WHK-0001", "WHK-0002", "WHK-0003");
        assertThat(whisks("sort=price,desc&sort=sku,desc")).containsExactly("WHK-0003", "WHK-0001", "WHK-0002");
    }

    @Test
    void listsTheErrorsOfThePageAndTheFilterTogether() {
        shop.get("/products/search?maxPrice=-1&page=-1&size=5000&sort=cost&pgae=2")
                .hasErrors("page: min", "size: between", "sort: sortable", "maxPrice: between", "pgae: prohibited");
    }

    @Test
    void openApiHasTheBoundsAndTheProperties() {
        JsonNode parameters = shop.get("/v3/api-docs").json().at("/paths/~1products~1search/get/parameters");

        assertThat(parameters.valueStream().map(each -> each.get("name").asString()))
                .containsExactly("name", "maxPrice", "page", "size", "sort");
        assertThat(parameters.at("/3/schema/maximum").asInt()).isEqualTo(50);
        assertThat(parameters.at("/4/description").asString()).contains("sku, name, price");
    }
}
