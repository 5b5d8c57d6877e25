package dev.portcullis.sample;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsersTest extends RunningShop {

    /** Returns the new user's path. */
    private String signUp(String email) {
        Reply created = shop.post("/users", "{'name':'Ada','email':'" + email + "','age':36}");
        return "/users/" + created.hasStatus(201).json().get("id");
    }

    @Test
    void storesTheNormalizedUser() {
        Reply created = shop.post("/users", "{'name':' Ada ','email':' New@Example.com','age':'36','tags':['tea']}");
        long id = created.hasStatus(201).json().get("id").asLong();

        shop.get("/users/" + id)
                .hasBody("{'id':" + id + ",'name':'Ada','email':'new@example.com','age':36,'tags':['tea']}");
    }

    @Test
    void namesEveryWrongFieldAndRepeatsNoValue() {
        Reply reply = shop.post("/users", "{'name':' ','email':'s3cret','age':18.9,'tags':['fine','s3cret!']}")
                .hasErrors("name: required", "email: email", "age: integer", "tags.1: alpha_dash");

        assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(reply.text()).doesNotContain("s3cret");
    }

    @Test
    void anAddressIsTakenInAnyLetterCase() {
        shop.post("/users", "{'name':'Ada','email':'TAKEN@example.com'}").hasErrors("email: unique");
    }

    @Test
    void ofSimultaneousSignUpsOneWinsAndTheOthersAreToldWhy() throws Exception {
        Callable<Reply> signUp = () -> shop.post("/users", "{'name':'Ada','email':'race@example.com'}");
        ExecutorService threads = Executors.newFixedThreadPool(16);
        List<Future<Reply>> replies =
                threads.invokeAll(Stream.generate(() -> signUp).limit(16).toList());
        threads.shutdown();

        int created = 0;
        for (Future<Reply> reply : replies) {
            if (reply.get().status() == 201) {
                created++;
            } else {
                reply.get().hasErrors("email: unique");
            }
        }
        assertThat(created).isOne();
    }

    @Test
    void aPatchKeepsWhatIsAbsentAndClearsWhatIsNull() {
        String user = signUp("patch@example.com");

        assertThat(shop.send("PATCH", user, "{'name':' Grace '}").hasStatus(200).text())
                .contains("\"Grace\"", "\"age\":36");
        assertThat(shop.send("PATCH", user, "{'age':'40'}").hasStatus(200).text())
                .contains("\"Grace\"", "\"age\":40");
        assertThat(shop.send("PATCH", user, "{'age':null}").hasStatus(200).text())
                .contains("\"Grace\"", "\"age\":null");
    }

    @Test
    void aPatchRefusesNullForWhatIsRequiredAndUnknownFields() {
        Reply reply = shop.send("PATCH", "/users/1", "{'name':null,'email':'','admin':true}")
                .hasStatus(400);

        assertThat(reply.errors())
                .extracting(error -> error.substring(0, error.indexOf(':')))
                .containsExactly("name", "email", "admin");
        assertThat(shop.get("/users/1").text()).contains("\"Demo\"", "taken@example.com");
    }

    @Test
    void aUserMayKeepTheirAddressButNotTakeAnother() {
        String user = signUp("mine@example.com");

        shop.send("PATCH", user, "{'email':'mine@example.com'}").hasStatus(200);
        shop.send("PATCH", user, "{'email':'taken@example.com'}").hasErrors("email: unique");
    }

    @Test
    void listsThePathsErrorWithTheBodys() {
        shop.send("PATCH", "/users/first", "{'age':7}").hasErrors("id: integer", "age: between");
    }

    @ParameterizedTest
    @CsvSource({"0, between", "101, between", "many, integer", "99999999999, between"})
    void refusesALimitOutOfRange(String limit, String code) {
        shop.get("/users?limit=" + limit).hasErrors("limit: " + code);
    }

    @Test
    void listsTheNewestUsers() {
        signUp("newest@example.com");

        assertThat(shop.get("/users?limit=1").json().findValuesAsString("email"))
                .containsExactly("newest@example.com");
    }

    @Test
    void aMissingUserIsStillA404() {
        shop.get("/users/999999").hasStatus(404);
        shop.send("PATCH", "/users/999999", "{}").hasStatus(404);
    }

    @Test
    void anAvatarIsJudgedByItsContentAndStoredWhole() {
        String avatar = signUp("avatar@example.com") + "/avatar";
        byte[] picture = Pictures.png(64, 48);

        shop.upload(avatar, "avatar", "<script>alert(1)</script>".getBytes(UTF_8))
                .hasErrors("avatar: mimes");
        shop.upload(avatar, "other", picture).hasErrors("avatar: required");
        shop.get(avatar).hasStatus(404);
        shop.upload(avatar, "avatar", picture).hasStatus(204);
        assertThat(shop.get(avatar).response().body()).isEqualTo(picture);
    }
}
