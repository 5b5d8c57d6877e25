package dev.portcullis.spring.kotlin

import dev.portcullis.Rules
import dev.portcullis.spring.ValidateResult
import dev.portcullis.spring.beanvalidation.WithoutProvider
import dev.portcullis.spring.http.HttpCases
import dev.portcullis.spring.webflux.OnNetty
import jakarta.validation.Valid
import jakarta.validation.constraints.AssertTrue
import jakarta.validation.constraints.Max
import jakarta.validation.constraints.Min
import jakarta.validation.constraints.NotBlank
import jakarta.validation.constraints.Size
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flowOf
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.springframework.boot.autoconfigure.EnableAutoConfiguration
import org.springframework.boot.test.context.SpringBootTest
import org.springframework.context.annotation.Configuration
import org.springframework.context.annotation.Import
import org.springframework.test.context.ContextConfiguration
import org.springframework.validation.annotation.Validated
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PostMapping
import org.springframework.web.bind.annotation.RequestBody
import org.springframework.web.bind.annotation.RequestParam
import org.springframework.web.bind.annotation.RestController

@SpringBootTest(
    classes = [KotlinConstraintsTest.Application::class],
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = [WithoutProvider.REPLACE, OnNetty.REACTIVE],
)
@ContextConfiguration(initializers = [WithoutProvider::class])
class KotlinConstraintsTest : HttpCases() {
    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import(OnNetty::class, Posts::class, Titles::class)
    class Application

    data class Post(
        @field:NotBlank val author: String,
        @get:Size(max = 3) val title: String?,
        @field:Min(1) val stars: Int = 1,
        @field:NotBlank val language: String = "en",
    )

    data class Query(val page: Int = 1, @field:NotBlank val sort: String = "name")

    data class Terms(@get:AssertTrue val isRead: Boolean)

    data class Mail(@field:Rules("email") val address: String)

    @Validated
    class Titles {
        @NotBlank suspend fun shorten(title: String, @Max(3) length: Int): String = title.take(length)
    }

    @RestController
    class Posts(private val titles: Titles) {
        @PostMapping("/post")
        suspend fun add(@RequestBody @Valid post: Post, @RequestParam @Max(9) page: Int = 1) = post.language

        @PostMapping("/posts") fun addAll(@RequestBody @Valid posts: Flow<Post>) = posts

        @GetMapping("/query") fun query(@Valid query: Query) = query.sort

        @PostMapping("/terms") fun terms(@RequestBody @Valid terms: Terms) = terms

        @GetMapping("/title") suspend fun title(@RequestParam length: Int) = titles.shorten("Title", length)

        @GetMapping("/mail") @ValidateResult suspend fun mail(@RequestParam address: String): Mail = Mail(address)

        @GetMapping("/mails")
        @ValidateResult
        suspend fun mails(@RequestParam address: String): Flow<Mail> = flowOf(Mail(address))
    }

    @Test
    fun aDataClassMeetsTheConstraintsOnItsFieldsAndGetters() {
        http
            .post("/post?page=10", "{'author':' ','title':'Long'}")
            .hasErrors("query page max", "body author required", "body title max")
        http.post("/posts", "[{'author':'Ann'},{'author':'Bob','stars':0}]").hasErrors("body 1.stars min")
        assertThat(http.post("/post", "{'author':'Ann'}").ok()).isEqualTo("en")
    }

    @Test
    fun aDefaultIsNotMissingBesideATypeError() {
        http
            .post("/post", "{'title':'Long','stars':'x'}")
            .hasErrors("body author required", "body title max", "body stars integer")
        http.get("/query?page=x").hasErrors("query page integer")
    }

    @Test
    fun aPropertyWhoseNameStartsWithIsKeepsIt() {
        http.post("/terms", "{'isRead':false}").hasErrors("body isRead accepted")
    }

    @Test
    fun aSuspendingFunctionHasItsArgumentsAndItsResultChecked() {
        assertThat(http.get("/title?length=2").ok()).isEqualTo("Ti")
        http.get("/title?length=4").hasErrors("argument length max")
        assertThat(http.get("/title?length=0").status()).isEqualTo(500)
        for (path in listOf("/mail", "/mails")) {
            assertThat(http.get("$path?address=ann@example.com").ok()).contains("ann@example.com")
            assertThat(http.get("$path?address=nobody").status()).isEqualTo(500)
        }
    }
}
