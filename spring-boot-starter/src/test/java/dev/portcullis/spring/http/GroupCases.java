package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** One type with different rules for different uses. */
public abstract class GroupCases extends HttpCases {

    interface Create {}

    interface Update {}

    record Account(
            @Rules(value = "prohibited", groups = Create.class) @Rules(value = "required", groups = Update.class)
            Long id,

            @Rules("min:8") @Rules(value = "required", groups = Create.class)
            String password) {}

    record Team(List<Account> accounts, Badge badge, List<Integer> sizes) {
        @Rules(value = "max:9", groups = Create.class)
        public int getTotal() {
            return sizes == null ? 0 : sizes.stream().mapToInt(size -> size).sum();
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes(@JsonSubTypes.Type(value = Medal.class, name = "medal"))
    interface Badge {}

    @Rules(value = "metal=required", groups = Create.class)
    record Medal(String metal) implements Badge {}

    record Profile(
            @Rules(value = "sometimes", groups = Update.class)
            String name,

            @Rules("required") @Rules(value = "sometimes", groups = Update.class)
            String email) {}

    @RestController
    @RequestMapping("/groups")
    public static class Endpoints {

        @PostMapping("/accounts")
        @Validate(groups = Create.class)
        Account create(@RequestBody Account account) {
            return account;
        }

        @PostMapping("/update")
        void update(@RequestBody @Validate(groups = Update.class) Account account) {}

        @PostMapping("/none")
        @Validate
        void none(@RequestBody Account account) {}

        @PostMapping("/validated")
        @Validate
        void validated(@RequestBody @Validated(Update.class) Account account) {}

        @PostMapping("/team")
        @Validate(groups = Create.class)
        void team(@RequestBody Team team) {}

        @PostMapping("/any-team")
        @Validate
        void anyTeam(@RequestBody Team team) {}

        @PostMapping("/form")
        @Validate(groups = Create.class)
        void form(Account account) {}

        @PostMapping("/profile")
        @ValidateTypes
        void profile(@RequestBody Profile profile) {}

        @PostMapping("/loose-profile")
        @ValidateTypes
        @Validate(groups = Update.class)
        void looseProfile(@RequestBody Profile profile) {}
    }

    @Test
    void eachUseHasTheRulesOfItsGroup() {
        http.post("/groups/accounts", "{'id':1}").hasErrors("body id prohibited", "body password required");
        http.post("/groups/update", "{}").hasErrors("body id required");
        assertThat(http.post("/groups/accounts", "{'password':'12345678'}").ok())
                .contains("12345678");
        http.post("/groups/update", "{'id':1}").ok();
        http.post("/groups/none", "{}").ok();
    }

    @Test
    void rulesWithoutAGroupAlwaysApply() {
        http.post("/groups/update", "{'id':1,'password':'1'}").hasErrors("body password min");
        http.post("/groups/none", "{'password':'1'}").hasErrors("body password min");
    }

    @Test
    void springsValidatedChoosesAGroupToo() {
        http.post("/groups/validated", "{}").hasErrors("body id required");
    }

    @Test
    void aGroupReachesNestedTypesSubtypesAndGetters() {
        String team = "{'accounts':[{}],'badge':{'kind':'medal'},'sizes':[5,5]}";

        http.post("/groups/team", team)
                .hasErrors("body accounts.0.password required", "body badge.metal required", "body total max");
        http.post("/groups/any-team", team).ok();
    }

    @Test
    void aGroupReachesAForm() {
        http.form("/groups/form", "id=1").hasErrors("form id prohibited", "form password required");
    }

    @Test
    void aGroupLoosensWhatTheTypeRequires() {
        http.post("/groups/profile", "{}").hasErrors("body name required", "body email required");
        http.post("/groups/loose-profile", "{}").ok();
        http.post("/groups/loose-profile", "{'email':''}").hasErrors("body email required");
    }
}
