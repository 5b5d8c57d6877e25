package dev.portcullis.spring.kotlin

import dev.portcullis.spring.Validate
import dev.portcullis.spring.http.SharedApplication
import dev.portcullis.spring.webflux.NettyServer
import dev.portcullis.spring.webflux.OnNetty
import dev.portcullis.spring.webflux.WatchedLookups
import kotlinx.coroutines.flow.Flow
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.ValueSource
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.test.context.SpringBootTest
import org.springframework.security.access.prepost.PreAuthorize
import org.springframework.web.bind.annotation.PostMapping
import org.springframework.web.bind.annotation.RequestBody
import org.springframework.web.bind.annotation.RequestMapping
import org.springframework.web.bind.annotation.RestController

@SpringBootTest(
    classes = [NettyServer.Application::class, Members::class, KotlinOnWebFluxTest.Posts::class],
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = [SharedApplication.CONFIGURATION, OnNetty.REACTIVE],
)
class KotlinOnWebFluxTest(@param:Autowired private val lookups: WatchedLookups) : KotlinCases() {
    data class Post(val author: String, val stars: Int)

    @RestController
    @RequestMapping("/kotlin/posts")
    class Posts {
        @PostMapping("/one")
        @PreAuthorize("hasAuthority('admin')")
        @Validate("author=unique:posts")
        suspend fun one(@RequestBody post: Post) = listOf(post)

        @PostMapping("/flow")
        @PreAuthorize("hasAuthority('admin')")
        @Validate("author=unique:posts")
        fun flow(@RequestBody posts: Flow<Post>) = posts

        @PostMapping("/both")
        @PreAuthorize("hasAuthority('admin')")
        @Validate("author=unique:posts")
        suspend fun both(@RequestBody posts: Flow<Post>): Flow<Post> = posts
    }

    @ParameterizedTest
    @ValueSource(strings = ["/kotlin/posts/one", "/kotlin/posts/flow", "/kotlin/posts/both"])
    fun deniesFirstAndLooksUpOffTheEventLoop(path: String) {
        val invalid = "{'author':'taken','stars':'x'}"
        val item = if (path.endsWith("one")) "" else "0."
        val admin = http.with("X-User", "admin")
        lookups.onEventLoop.clear()

        assertThat(http.with("X-User", "guest").post(path, invalid).status()).isEqualTo(403)
        assertThat(lookups.onEventLoop).isEmpty()

        admin.post(path, invalid).hasErrors("body ${item}author unique", "body ${item}stars integer")
        assertThat(admin.post(path, "{'author':'a','stars':1}").ok()).isEqualTo("""[{"author":"a","stars":1}]""")
        assertThat(lookups.onEventLoop).containsExactly(false, false)
    }
}
