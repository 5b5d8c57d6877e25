package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.portcullis.Rules;
import dev.portcullis.Ruleset;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.DefaultValue;
import dev.portcullis.spi.Rule;
import dev.portcullis.spring.Validate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.SessionAttribute;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/** The names that an application's own steps give to their context mean what they do in a rule string. */
public abstract class ContextCases extends HttpCases {

    private static final List<String> READ = new CopyOnWriteArrayList<>();

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    public record Address(String zipCode, String city) {}

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    public record User(
            Long id,
            @JsonAlias("who") String fullName,
            Address homeAddress,
            @JsonUnwrapped(prefix = "at_") Address office) {}

    public record Note(String text) {}

    public record Email(String email, String backup) {}

    @Rules("backup=reads:email")
    public record Contact(
            String email,
            @Rules("reads:email,email.email,email.backup") String backup) {}

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    public record Line(
            @Rules("reads:id,tenantId,orderNumber,unitPrice,^unitPrice")
            String sku,

            Integer unitPrice) {}

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    public record Order(String orderNumber, List<Line> lines) {
        @Rules("reads:tenantId,orderNumber")
        public int getCount() {
            return lines.size();
        }
    }

    @Configuration(proxyBeanMethods = false)
    public static class Steps {
        /** Notes each argument's value: as a sibling after ^, as a child after >, and otherwise as a field. */
        @Bean
        Rule reads() {
            return arguments -> (Check) (value, context) -> {
                for (String path : arguments.all()) {
                    READ.add(String.valueOf(
                            switch (path.charAt(0)) {
                                case '^' -> context.sibling(path.substring(1));
                                case '>' -> context.child(path.substring(1));
                                default -> context.field(path);
                            }));
                }
                return true;
            };
        }

        @Bean
        Rule rejects() {
            return arguments -> (Check) (value, context) -> {
                arguments.all().forEach(path -> context.reject(path, "No."));
                return true;
            };
        }

        @Bean
        DefaultValue tenantByDefault() {
            return context -> "of " + context.field("tenantId");
        }

        @Bean
        Ruleset shortUnlessAcme() {
            return Ruleset.of().when(context -> !"acme".equals(context.field("tenantId")), "max:3");
        }
    }

    @RestController
    @RequestMapping("/context")
    public static class Endpoints {
        @PostMapping("/notes/{id}")
        @Validate("text=reads:id,X-Tenant,tenantId,note.id,extra")
        public void note(
                @PathVariable long id,
                @RequestHeader(name = "X-Tenant", required = false) String tenantId,
                @RequestBody Note note) {}

        @PostMapping("/maps/{id}")
        public void map(
                @PathVariable long id,
                @RequestHeader(name = "X-Tenant", required = false) String tenantId,
                @RequestBody @Validate("text=reads:id,X-Tenant,tenantId,note.id,extra") Map<String, Object> note) {}

        @PostMapping("/users/{id}")
        @Validate({
            "fullName=reads:id,user.id,fullName,full_name,who,homeAddress.zipCode,office.zipCode,^homeAddress.city",
            "homeAddress=reads:>zipCode,>zip_code",
            "office.city=reads:^zipCode"
        })
        public void user(@PathVariable long id, @RequestBody User user) {}

        @PostMapping("/same/{id}")
        @Validate({"id=same:user.id", "fullName=required_if:user.id,5", "mode=required_if:fullName,Ann"})
        public void same(@PathVariable long id, @RequestParam(required = false) String mode, @RequestBody User user) {}

        @PostMapping("/rejected")
        public void rejected(@RequestBody @Validate("rejects:fullName,homeAddress.zipCode,office.city") User user) {}

        @PostMapping("/parameters/{id}")
        @Validate("id=reads:fullName,user.id,homeAddress.zipCode,^tenantId")
        public void parameters(
                @PathVariable long id,
                @RequestHeader("X-Tenant") @Validate("reads:id,fullName,user.fullName,^id") String tenantId,
                @RequestBody User user) {}

        @PostMapping("/orders/{id}")
        @Validate
        public void order(
                @PathVariable long id,
                @RequestHeader(name = "X-Tenant", required = false) String tenantId,
                @RequestBody Order order) {}

        @PostMapping("/form")
        @Validate("text=reads:tenantId,X-Tenant,text,note.text")
        public void form(@RequestHeader(name = "X-Tenant", required = false) String tenantId, Note note) {}

        @PostMapping("/defaults")
        @Validate("text=tenant_by_default|short_unless_acme")
        public String defaults(
                @RequestHeader(name = "X-Tenant", required = false) String tenantId, @RequestBody Note note) {
            return note.text();
        }

        @PostMapping("/{tenantId}/notes")
        @Validate("text=tenant_by_default|reads:tenantId,x-tenant")
        public String untaken(
                @RequestHeader(name = "X-Tenant", required = false) String header, @RequestBody Note note) {
            return note.text();
        }

        @PostMapping("/{tenantId}/maps")
        @Validate("text=tenant_by_default|reads:tenantId")
        public Object untakenBesideMap(@RequestBody Map<String, Object> note) {
            return note.get("text");
        }

        @PostMapping("/{tenantId}/form")
        @Validate("text=tenant_by_default|reads:tenantId")
        public String untakenBesideForm(Note note) {
            return note.text();
        }

        @PostMapping("/{tenantId}/orders")
        @Validate
        public void untakenInType(@RequestBody Order order) {}

        @PostMapping("/{text}/declared")
        @Validate("text=reads:text")
        public void declared(@RequestBody Note note) {}

        @PostMapping("/namesake/method")
        @Validate("backup=reads:email,email.email,email.backup")
        public void namesakeOnMethod(@RequestBody Email email) {}

        @PostMapping("/namesake/parameter")
        public void namesakeOnParameter(@RequestBody @Validate("backup=reads:email") Email email) {}

        @PostMapping("/namesake/type")
        @Validate
        public void namesakeInType(@RequestBody Contact email) {}

        @PostMapping("/namesake/form")
        @Validate("backup=reads:email")
        public void namesakeInForm(Contact email) {}

        @PostMapping("/namesake/beside/{id}")
        @Validate("id=reads:email,^email.backup")
        public void namesakeBeside(@PathVariable long id, @RequestBody Email email) {}

        @PostMapping("/supplied")
        @Validate("text=reads:account")
        public void supplied(@SessionAttribute(required = false) String account, @RequestBody Note note) {}

        @ModelAttribute
        public void addAccount(Model model) {
            model.addAttribute("owner", "ours");
        }

        @PostMapping("/attributes")
        @Validate("text=reads:tenant,account,owner,holder")
        public void attributes(
                @RequestAttribute(name = "tenant", required = false) String current,
                @SessionAttribute(value = "account", required = false) String user,
                @ModelAttribute(name = "owner", binding = false) String holder,
                @RequestBody Map<String, Object> note) {}

        @PostMapping("/attributes/checked")
        @Validate("text=reads:owner")
        public void checkedAttribute(
                @ModelAttribute(name = "owner", binding = false) @Rules("max:9") String holder,
                @RequestBody Note note) {}

        @PostMapping("/model")
        @Validate("text=reads:owner")
        public void model(@ModelAttribute(name = "owner", binding = false) String owner, @RequestBody Note note) {}
    }

    public static class Orders {
        @Validate
        public void place(long id, String tenantId, Order order) {}

        @Validate
        public void notify(Contact email) {}
    }

    private static final String FORGED = "{'text':'a','id':9,'X-Tenant':'evil','tenantId':'evil','extra':'x'}";
    private static final String USER =
            "{'id':9,'who':'Ann','fullName':'evil','home_address':{'zip_code':'1','city':'Ulm'},'at_zip_code':'2','at_city':'Au','zipCode':'evil'}";

    @Autowired
    private Orders orders;

    private static List<String> read(Runnable call) {
        READ.clear();
        call.run();
        return new ArrayList<>(READ);
    }

    private static Reply post(Http client, String path, String json) {
        return client.post("/context" + path, json.replace('\'', '"'));
    }

    private static List<String> read(Http client, String path, String json) {
        return read(() -> post(client, path, json).ok());
    }

    private Http acme() {
        return http.with("X-Tenant", "acme");
    }

    @Test
    void parameterIsReadByEitherNameWhateverTheBodyHolds() {
        assertThat(read(acme(), "/notes/1", FORGED)).containsExactly("1", "acme", "acme", "9", "x");
        assertThat(read(acme(), "/maps/1", FORGED)).containsExactly("1", "acme", "acme", "9", "x");
    }

    @Test
    void absentParameterIsNullAndNoKeyOfTheBody() {
        assertThat(read(http, "/notes/1", FORGED)).containsExactly("1", "null", "null", "9", "x");
        assertThat(read(http, "/maps/1", FORGED)).containsExactly("1", "null", "null", "9", "x");
    }

    @Test
    void propertiesAreReadByJavaNameJsonNameAndAlias() {
        assertThat(read(http, "/users/1", USER))
                .containsExactly("1", "9", "Ann", "Ann", "Ann", "1", "2", "Ulm", "1", "1", "2");
    }

    @Test
    void ruleStringsTellTheBodysFieldFromTheParameterAndKnowItsJavaName() {
        post(http, "/same/5", "{'id':6}").hasErrors("path id same");
        post(http, "/same/6", "{'id':5}").hasErrors("path id same", "body full_name required_if");
        post(http, "/same/6", "{'id':6,'full_name':'Ann'}").hasErrors("query mode required_if");
    }

    @Test
    void rejectedFieldHasTheNameThatWasSent() {
        post(http, "/rejected", USER)
                .hasErrors("body who rejects", "body at_city rejects", "body home_address.zip_code rejects");
    }

    @Test
    void checkOnAParameterReadsTheBody() {
        assertThat(read(acme(), "/parameters/1", USER))
                .containsExactly("Ann", "9", "1", "acme", "1", "Ann", "Ann", "1");
    }

    @Test
    void checkInsideATypeReadsParametersTheRootAndItsSiblingsInARequestAndInACall() {
        String order = "{'id':9,'tenantId':'evil','order_number':'N','lines':[{'sku':'s','unit_price':3,'id':8}]}";
        assertThat(read(acme(), "/orders/1", order)).containsExactly("1", "acme", "N", "3", "3", "acme", "N");
        assertThat(read(http, "/orders/1", order)).containsExactly("1", "null", "N", "3", "3", "null", "N");
        assertThat(read(() -> orders.place(1, "acme", new Order("N", List.of(new Line("s", 3))))))
                .containsExactly("1", "acme", "N", "3", "3", "acme", "N");
    }

    @Test
    void formFieldCannotStandInForAHeader() {
        String form = "text=a&tenantId=evil&X-Tenant=evil";
        assertThat(read(() -> acme().form("/context/form", form).ok())).containsExactly("acme", "acme", "a", "a");
        assertThat(read(() -> http.form("/context/form", form).ok())).containsExactly("null", "null", "a", "a");
    }

    @Test
    void defaultsAndPredicatesReadParametersToo() {
        assertThat(post(acme(), "/defaults", "{'tenantId':'evil'}").ok()).isEqualTo("of acme");
        post(http, "/defaults", "{'tenantId':'acme','text':'long'}").hasErrors("body text max");
    }

    @Test
    void argumentThatTheFrameworkSuppliesIsNoKeyOfTheBody() {
        assertThat(read(http, "/supplied", "{'text':'a','account':'evil'}")).containsExactly("null");
        assertThat(read(http, "/model", "{'text':'a','owner':'evil'}")).containsExactly("ours");
    }

    @Test
    void attributeIsReadByTheNameInItsAnnotationToo() {
        String forged = "{'text':'a','tenant':'evil','account':'evil','owner':'evil'}";

        assertThat(read(http, "/attributes", forged)).containsExactly("null", "null", "ours", "ours");
        assertThat(read(http, "/attributes/checked", forged)).containsExactly("ours");
    }

    @Test
    void pathVariableThatNoParameterTakesIsNoKeyOfTheBody() {
        String forged = "{'tenantId':'evil','x-tenant':'evil'}";
        String order = "{'tenantId':'evil','order_number':'N','lines':[{'sku':'s'}]}";

        assertThat(read(http, "/acme/notes", forged)).containsExactly("acme", "null");
        assertThat(read(http, "/acme/maps", forged)).containsExactly("acme");
        assertThat(read(http, "/acme/orders", order)).contains("acme").doesNotContain("evil");
        assertThat(read(() -> http.form("/context/acme/form", "tenantId=evil").ok()))
                .containsExactly("acme");
        assertThat(read(http, "/path/declared", "{'text':'body'}")).containsExactly("body");
    }

    @Test
    void defaultReadsSuchAPathVariableToo() {
        assertThat(post(http, "/acme/notes", "{'tenantId':'evil'}").ok()).isEqualTo("of acme");
        assertThat(post(http, "/acme/maps", "{'tenantId':'evil'}").ok()).isEqualTo("of acme");
        assertThat(http.form("/context/acme/form", "tenantId=evil").ok()).isEqualTo("of acme");
    }

    @Test
    void headerIsReadInAnyLetterCase() {
        assertThat(read(acme(), "/1/notes", "{'x-tenant':'evil'}")).containsExactly("1", "acme");
    }

    @Test
    void propertyWithTheNameOfItsOwnParameterIsReadAsTheProperty() {
        String email = "{'email':'a','backup':'b'}";

        assertThat(read(http, "/namesake/method", email)).containsExactly("a", "a", "b");
        assertThat(read(http, "/namesake/parameter", email)).containsExactly("a");
        assertThat(read(http, "/namesake/type", email)).containsExactly("a", "a", "b", "a");
        assertThat(read(http, "/namesake/beside/1", email)).containsExactly("a", "b");
        assertThat(read(() ->
                        http.form("/context/namesake/form", "email=a&backup=b").ok()))
                .containsExactlyInAnyOrder("a", "a", "b", "a", "a");
        assertThat(read(() -> orders.notify(new Contact("a", "b")))).containsExactly("a", "a", "b", "a");
    }
}
