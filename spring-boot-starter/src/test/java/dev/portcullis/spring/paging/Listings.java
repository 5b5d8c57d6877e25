package dev.portcullis.spring.paging;

import static dev.portcullis.UnknownFields.REJECT;

import dev.portcullis.Rules;
import dev.portcullis.UnknownFields;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import java.util.List;
import java.util.Map;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.web.PageableDefault;
import org.springframework.data.web.SortDefault;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Handlers that answer with the Pageable or Sort that they get. */
@RestController
class Listings {
    record Filter(String name) {}

    record Shoes(Integer size, String sort) {}

    enum Column {
        name
    }

    record Choice(@Rules("sortable:name") Column sort) {}

    record Typed(@Rules("lower|sortable:name") String sort) {}

    record Sized(String name, Integer size) {}

    record Shirts(String size, String sort) {}

    record Search(String text) {}

    record Book(Integer page) {}

    @GetMapping("/plain")
    String plain(Filter filter, Pageable page) {
        return show(page);
    }

    @GetMapping("/users")
    @Validate({"name=max:5", "size=max:50", "sort=sortable:name,email"})
    String list(Filter filter, Pageable page) {
        return show(page);
    }

    @GetMapping("/all-parameters")
    @Validate({"name=max:5", "size=max:50", "sort=sortable:name,email"})
    String allParameters(@RequestParam Map<String, String> filter, Pageable page) {
        return show(page);
    }

    @GetMapping("/all-parameters/known")
    @Validate(value = "name=max:5", unknownFields = UnknownFields.REJECT)
    String knownParameters(@RequestParam Map<String, String> filter, Pageable page) {
        return show(page);
    }

    @GetMapping("/numbered")
    @Validate({"page=max:100", "size=between:1,50"})
    String numbered(Pageable page) {
        return show(page);
    }

    @GetMapping("/object")
    @Validate(
            value = {"page=max:100", "size=default:7", "page.pageSize=max:10"},
            messages = "page.max=Too far.")
    String object(Pageable page) {
        return show(page);
    }

    @GetMapping("/paths")
    @Validate({"pageable.pageSize=max:50", "pageable.sort.*.property=in:name"})
    String paths(Pageable pageable) {
        return show(pageable);
    }

    @GetMapping("/defaults")
    @Validate({"size=max:50", "sort=sortable:name"})
    String defaults(@PageableDefault(size = 100, sort = "id") Pageable pageable) {
        return show(pageable);
    }

    @GetMapping("/capped")
    @Validate("size=multiple_of:3|default:3")
    String capped(Pageable pageable) {
        return show(pageable);
    }

    @GetMapping("/required")
    @Validate({"size=required", "sort=required|max:2"})
    String required(@SortDefault("id") Pageable pageable) {
        return show(pageable);
    }

    @GetMapping("/changed")
    @Validate({"size=default:5|max:50", "sort=default:name,desc|string|trim|lower|sortable:name,email"})
    String changed(Pageable pageable) {
        return show(pageable);
    }

    @GetMapping("/sorted")
    @Validate(value = "sort=sortable:name", unknownFields = REJECT)
    String sorted(@SortDefault("id") Sort sort) {
        return sort.toString();
    }

    @GetMapping("/annotated")
    String annotated(
            @Qualifier("a")
                    @Validate(
                            value = {"size=max:5", "sortable:name"},
                            labels = "size=length")
                    Pageable first,
            @Qualifier("b") @Rules("sortable:email") Sort second) {
        return show(first) + " / " + second;
    }

    @GetMapping("/two")
    @Validate(
            value = {"size=max:50", "b_size=max:30", "first.sort=sortable:name"},
            unknownFields = REJECT)
    String two(@Qualifier("a") Pageable first, @Qualifier("b") Pageable second) {
        return show(first) + " / " + show(second);
    }

    @GetMapping("/strict")
    @Validate(
            value = {"name=max:5", "size=max:50", "page=exclude"},
            unknownFields = REJECT)
    String strict(Filter filter, Pageable pageable) {
        return show(pageable);
    }

    @GetMapping("/shoes")
    @Validate({"size=min:30", "sort=lower|sortable:name", "pageable.size=max:45"})
    String shoes(Shoes shoes, Pageable pageable) {
        return shoes.size() + " " + show(pageable);
    }

    @GetMapping("/own")
    @Validate("size=max:9")
    String own(@RequestParam int size, Pageable pageable) {
        return size + " " + show(pageable);
    }

    @GetMapping("/related")
    @Validate({"size=max:50", "name=required_with:sort"})
    String related(Filter filter, Pageable pageable) {
        return show(pageable);
    }

    @PostMapping("/search")
    @Validate({"text=required_with:sort", "size=max:50"})
    String search(@RequestBody Search search, Pageable pageable) {
        return show(pageable);
    }

    @GetMapping("/books")
    @Validate("page=max:100")
    String books(Book book, Pageable page) {
        return show(page);
    }

    @PostMapping("/untyped")
    @Validate({"size=max:3", "pageable.size=max:50"})
    String untyped(@RequestBody Map<String, Object> body, Pageable pageable) {
        return show(pageable);
    }

    @GetMapping("/both")
    @ValidateTypes
    @Validate("sort=lower|sortable:name")
    String both(Pageable pageable, Sort sort) {
        return show(pageable) + " / " + sort;
    }

    @GetMapping("/text")
    @Validate({"sort=sortable:name,email", "order=sortable:name,email"})
    String text(@RequestParam(required = false) List<String> sort, @RequestParam(required = false) String order) {
        return sort + " " + order;
    }

    @GetMapping("/documented")
    @Validate({"size=between:1,50", "sort=sortable:name,email"})
    String documented(@ParameterObject Pageable pageable) {
        return show(pageable);
    }

    @GetMapping("/choice")
    @Validate
    String choice(Choice choice, Pageable pageable) {
        return show(pageable);
    }

    @GetMapping("/typed")
    @Validate
    String typed(Typed typed, Pageable pageable) {
        return show(pageable);
    }

    @GetMapping("/listed")
    String listed(@RequestParam @Validate("in:name") Column sort, Pageable pageable) {
        return show(pageable);
    }

    @GetMapping("/sized")
    @Validate("size=exclude_if:name,all|default:10|max:10")
    String sized(Sized sized, @PageableDefault(15) Pageable pageable) {
        return show(pageable);
    }

    @GetMapping("/result")
    @Validate("size=max:50")
    String result(Sized sized, BindingResult result, Pageable pageable) {
        return "errors: " + result.getErrorCount();
    }

    @GetMapping("/shirts")
    @Validate({"size=in:S,M", "sort=default:newest|min:3"})
    String shirts(Shirts shirts, Pageable pageable) {
        return shirts.size() + " " + show(pageable);
    }

    @GetMapping("/present")
    @Validate("page=required")
    String present(Pageable page, @Validate("required") @SortDefault("id") Sort order) {
        return show(page) + " / " + order;
    }

    @GetMapping("/excluded")
    @Validate(
            value = {"sort=nullable|exclude", "page=exclude", "size=exclude|max:50"},
            unknownFields = REJECT)
    String excluded(Filter filter, Pageable page) {
        return show(page);
    }

    @GetMapping("/mixed")
    @Validate("page=max:100|sortable:name")
    String mixed(Pageable page) {
        return show(page);
    }

    @GetMapping("/lines")
    @Validate
    String lines(
            @Rules({"size=max:50", "sortable:name"}) Pageable pageable,
            @Qualifier("b") @Validate("sort=sortable:email") Sort second) {
        return show(pageable);
    }

    @GetMapping("/mentioned")
    @Validate("name=required_with:sort")
    String mentioned(Filter filter, Sort sort) {
        return sort.toString();
    }

    @GetMapping("/letters")
    @Validate("sort=alpha|regex:n.*|distinct|max:2")
    String letters(Pageable pageable) {
        return show(pageable);
    }

    private static String show(Pageable page) {
        return (page.isPaged() ? page.getPageNumber() + " " + page.getPageSize() : "unpaged") + " " + page.getSort();
    }
}
