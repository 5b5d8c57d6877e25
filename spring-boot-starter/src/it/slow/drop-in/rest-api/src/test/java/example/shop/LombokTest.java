package example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import example.dropin.OnlyWithPortcullis;
import org.junit.jupiter.api.Test;

/** Bodies whose accessors and builders Lombok made. */
class LombokTest extends ShopServer {
    @Test
    void dataClassReachesTheHandlerAsItWasSent() throws Exception {
        String account =
                "{'user_name': ' ada ', 'adult': true, 'emails': ['ada@example.com'], 'password': 'a', 'repeated': 'a'}";

        assertBound(send("POST", "/accounts", account), account);
    }

    @Test
    void dataClassIsCheckedByItsFieldsAndGetters() {
        assertRefused(
                send(
                        "POST",
                        "/accounts",
                        "{'user_name': ' ', 'emails': ['a@example.com', 'b'], 'password': 'a', 'repeated': 'b'}"),
                "user_name required",
                "adult accepted",
                "emails.1 email",
                "confirmed accepted");
    }

    @Test
    void groupAppliesOnlyWhereTheHandlerNamesIt() throws Exception {
        String account = "{'id': 4, 'user_name': 'ada', 'adult': true}";

        assertRefused(send("POST", "/accounts", account), "id prohibited");
        assertBound(send("PUT", "/accounts", account), account);
    }

    @Test
    void onlyValidDescends() throws Exception {
        assertRefused(
                send("PUT", "/accounts", "{'user_name': 'ada', 'adult': true, 'review': {}, 'draft': {}}"),
                "review.short_title required");
        assertBound(send("POST", "/drafts", "{'stars': 9}"), "{'stars': 9}");
    }

    @Test
    void builderSuppliesItsDefaultsBeforeTheCheck() throws Exception {
        assertBound(
                send("POST", "/reviews", "{'short_title': 'Good'}"),
                "{'short_title': 'Good', 'stars': 3, 'photos': []}");
    }

    @Test
    void valueClassIsCheckedAfterItsBuilder() {
        assertRefused(
                send("POST", "/reviews", "{'short_title': '', 'stars': 6, 'photos': ['a', ' ', 'c']}"),
                "short_title required",
                "stars max",
                "photos max",
                "photos.1 required");
    }

    @Test
    void superBuilderClassReachesTheHandlerAsItWasSent() throws Exception {
        String book = "{'name': 'Gates', 'price': 12.5, 'pages': 80, 'reviews': {'en': {'short_title': 'Good'}}}";

        assertBound(send("POST", "/books", book), book);
    }

    @Test
    void superBuilderClassHasTheConstraintsOfItsParent() {
        assertRefused(
                send(
                        "POST",
                        "/books",
                        "{'price': 1.234, 'pages': 0, 'reviews': {'en': {}, 'english': {'short_title': 'Good'}}}"),
                "name required",
                "price digits",
                "pages gt",
                "reviews.en.short_title required",
                "reviews.english size");
    }

    @Test
    @OnlyWithPortcullis
    void typeErrorInABuilderIsListedWithTheOtherErrors() {
        assertRefused(
                send("POST", "/books", "{'price': 'cheap', 'pages': 0}"), "name required", "price numeric", "pages gt");
    }

    @Test
    @OnlyWithPortcullis
    void ownMessageIsKeptWithItsAttributes() {
        assertThat(errors(send("POST", "/reviews", "{'short_title': 'Good', 'stars': 6}"), "detail"))
                .containsExactly("Give at most 5 stars.");
    }
}
