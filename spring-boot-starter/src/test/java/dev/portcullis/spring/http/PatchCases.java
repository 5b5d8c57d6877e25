package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** With {@code patch = true} any field may be absent, except inside the items of a list. */
public abstract class PatchCases extends HttpCases {

    public record Line(
            @Rules("required") String sku,
            @Rules("default:1") Integer count) {}

    public record Basket(@Rules("required") String name, Line gift, List<Line> lines, Map<String, Line> saved) {}

    public record Folder(String name, int size, Folder link, List<Folder> children) {}

    public record Box(int size, List<Box> inside) {}

    @RestController
    @RequestMapping("/patch")
    public static class Endpoints {

        @PostMapping("/rules")
        @Validate(patch = true)
        public String rules(@RequestBody Basket basket) {
            return basket.gift() + " " + basket.lines();
        }

        @PostMapping("/partial")
        @Validate(partial = true)
        public String partial(@RequestBody Basket basket) {
            return String.valueOf(basket.lines());
        }

        @PostMapping("/paths")
        @Validate(
                value = {"name=required", "lines.*.sku=required|trim"},
                patch = true)
        public Map<String, Object> paths(@RequestBody Map<String, Object> body) {
            return body;
        }

        @PostMapping("/types")
        @ValidateTypes
        @Validate(patch = true)
        public void types(@RequestBody Folder folder) {}

        @PostMapping("/primitives")
        public void primitives(@RequestBody @Validate(patch = true) Box box) {}

        @PostMapping("/form")
        @Validate(value = "lines.*.count=max:5", patch = true)
        public String form(Basket basket) {
            return String.valueOf(basket.lines());
        }
    }

    @Test
    void aTypesRulesHoldInFullOnlyInsideAList() {
        assertThat(http.post("/patch/rules", "{'gift':{},'saved':{'x':{}},'lines':[{'sku':'a'}]}")
                        .ok())
                .isEqualTo("Line[sku=null, count=null] [Line[sku=a, count=1]]");
        http.post("/patch/rules", "{'lines':[{}]}").hasErrors("body lines.0.sku required");
    }

    @Test
    void partialRelaxesTheItemsToo() {
        assertThat(http.post("/patch/partial", "{'lines':[{}]}").ok()).isEqualTo("[Line[sku=null, count=null]]");
    }

    @Test
    void aWildcardIsCompleteForItemsAndPartialForTheValuesOfAMap() {
        assertThat(http.post("/patch/paths", "{'lines':{'x':{},'y':{'sku':' a '}}}")
                        .ok())
                .isEqualTo("{\"lines\":{\"x\":{},\"y\":{\"sku\":\"a\"}}}");
        http.post("/patch/paths", "{'lines':[{'sku':'a'},{}]}").hasErrors("body lines.1.sku required");
    }

    @Test
    void strictTypesHoldAtAnyDepthBelowAList() {
        http.post("/patch/types", "{'link':{'link':{},'children':[]}}").ok();
        http.post("/patch/types", "{'link':{'children':[{'name':'a','size':1,'children':[],'link':{'size':1}}]}}")
                .hasErrors(
                        "body link.children.0.link.name required",
                        "body link.children.0.link.link required",
                        "body link.children.0.link.children required");
    }

    @Test
    void anItemNeedsThePrimitivesThatJacksonNeeds() {
        http.post("/patch/primitives", "{'inside':[{'size':1}]}").ok();
        http.post("/patch/primitives", "{'inside':[{}]}").hasErrors("body inside.0.size required");
    }

    @Test
    void theItemsOfAFormStayComplete() {
        assertThat(http.form("/patch/form", "gift.count=2&lines[0].sku=a").ok()).isEqualTo("[Line[sku=a, count=1]]");
        http.form("/patch/form", "lines[0].count=6").hasErrors("form lines.0.count max", "form lines.0.sku required");
    }
}
