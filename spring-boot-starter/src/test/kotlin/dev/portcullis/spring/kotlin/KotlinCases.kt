package dev.portcullis.spring.kotlin

import com.fasterxml.jackson.annotation.JsonProperty
import dev.portcullis.Rules
import dev.portcullis.spring.Validate
import dev.portcullis.spring.ValidateTypes
import dev.portcullis.spring.http.HttpCases
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.yield
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.ValueSource
import org.springframework.validation.BindingResult
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.PostMapping
import org.springframework.web.bind.annotation.RequestBody
import org.springframework.web.bind.annotation.RequestMapping
import org.springframework.web.bind.annotation.RequestParam
import org.springframework.web.bind.annotation.RestController

data class NewMember(
    @Rules("trim|max:8") val name: String,
    @Rules("min:18") val age: Int,
    @Rules("email") val email: String?,
    @Rules("in:reader,editor") val role: String = "reader",
    val tags: List<@Rules("alpha") String> = emptyList(),
)

data class Settings(
    @field:Rules("max:3") @JsonProperty("nick_name") val nickName: String = "x",
    @get:Rules("max:3") val motto: String = "x",
    @param:Rules("max:3") val size: Int = 2,
    val isOpen: Boolean = true,
)

data class Search(@Rules("max:3") val text: String, val page: Int = 1, val sort: String = "name", val tag: String?)

@JvmInline value class Code(val text: String)

data class Ticket(@Rules("size:3") val code: Code, val spare: Code? = null)

data class Signup(@Rules("trim|max:40") val name: String, @Rules("email") val email: String?, val plan: String = "free")

@RestController
@RequestMapping("/kotlin")
class Members {
    @PostMapping("/signups")
    @ValidateTypes
    suspend fun signUp(@RequestBody signup: Signup, @RequestParam @Validate("max:5") seats: Int = 1): Signup = signup

    @PostMapping("/members")
    @ValidateTypes
    suspend fun create(@RequestBody member: NewMember): String {
        yield()
        return member.toString()
    }

    @PostMapping("/lenient")
    @Validate("name=starts_with:A")
    fun lenient(@RequestBody member: NewMember) = member.toString()

    @PostMapping("/settings") @Validate("isOpen=accepted") fun settings(@RequestBody settings: Settings) = "$settings"

    @PostMapping("/optional") @ValidateTypes suspend fun optional(@RequestBody member: NewMember?) = "${member?.name}"

    @PostMapping("/tickets") @ValidateTypes fun ticket(@RequestBody ticket: Ticket) = ticket.code.text

    @GetMapping("/values")
    @ValidateTypes
    @Validate("size=max:50", "text=trim")
    suspend fun values(@RequestParam text: String, @RequestParam tag: String?, @RequestParam size: Int = 20) =
        "$text $tag $size"

    @GetMapping("/blocking")
    @Validate("size=max:50")
    fun blocking(@RequestParam size: Int = 20, @RequestParam sort: String = "name") = "$size $sort"

    @GetMapping("/codes/{code}") suspend fun code(@PathVariable @Validate("upper|size:3") code: Code) = code.text

    @GetMapping("/search") @Validate("page=min:1") suspend fun search(search: Search) = search.toString()

    @GetMapping("/typed-search") @ValidateTypes fun typedSearch(search: Search) = search.toString()

    @GetMapping("/rendered")
    @Validate("page=min:1")
    fun rendered(search: Search, result: BindingResult) = "${search.text} ${result.errorCount}"

    @GetMapping("/numbers") fun numbers(@RequestParam @Validate("min:1") last: Int): Flow<Int> = flowOf(0, last)
}

/** Kotlin controllers, on each web stack. */
abstract class KotlinCases : HttpCases() {
    @Test
    fun runsTheDocumentedExample() {
        assertThat(http.post("/kotlin/signups", "{'name':' Ann'}").json().path("plan").asString()).isEqualTo("free")
        http
            .post("/kotlin/signups?seats=6", "{'plan':null}")
            .hasErrors("query seats max", "body name required", "body plan required")
    }

    @Test
    fun fillsInDefaultValuesAndNormalizes() {
        assertThat(http.post("/kotlin/members", "{'name':' Ann ','age':30}").ok())
            .isEqualTo("NewMember(name=Ann, age=30, email=null, role=reader, tags=[])")
    }

    @ParameterizedTest
    @ValueSource(strings = ["/kotlin/members", "/kotlin/lenient"])
    fun requiresWhatIsNeitherNullableNorDefaulted(path: String) {
        http.post(path, "{}").hasErrors("body name required", "body age required")
        http.post(path, "{'name':null,'age':null,'email':null}").hasErrors("body name required", "body age required")
    }

    @ParameterizedTest
    @ValueSource(strings = ["/kotlin/members", "/kotlin/lenient"])
    fun refusesNullForANonNullPropertyWithADefaultOrForAnItem(path: String) {
        val reply = http.post(path, "{'name':'Ann','age':30,'role':null,'tags':['a',null]}")

        assertThat(reply.status()).isEqualTo(400)
        assertThat(reply.json().findValuesAsString("field")).containsExactly("role", "tags.1")
    }

    @Test
    fun appliesTheRulesOnConstructorPropertiesAndTypeArguments() {
        http
            .post("/kotlin/members", "{'name':'Maximilian','age':3,'email':'x','role':'king','tags':['1']}")
            .hasErrors("body name max", "body age min", "body email email", "body role in", "body tags.0 alpha")
    }

    @Test
    fun findsRulesUnderEveryUseSiteTarget() {
        http
            .post("/kotlin/settings", "{'nick_name':'long','motto':'long','size':4,'isOpen':false}")
            .hasErrors("body isOpen accepted", "body nick_name max", "body motto max", "body size max")
        assertThat(http.post("/kotlin/settings", "{'isOpen':true}").ok())
            .isEqualTo("Settings(nickName=x, motto=x, size=2, isOpen=true)")
    }

    @Test
    fun takesANullableBodyAsOptional() {
        assertThat(http.post("/kotlin/optional", "").ok()).isEqualTo("null")
        http.post("/kotlin/members", "").hasErrors("body required")
    }

    @Test
    fun judgesAValueClassByItsValue() {
        assertThat(http.post("/kotlin/tickets", "{'code':'abc'}").ok()).isEqualTo("abc")
        http.post("/kotlin/tickets", "{'code':'abcd'}").hasErrors("body code size")
        http.post("/kotlin/tickets", "{}").hasErrors("body code required")
        assertThat(http.get("/kotlin/codes/abc").ok()).isEqualTo("ABC")
        http.get("/kotlin/codes/abcd").hasErrors("path code size")
    }

    @Test
    fun readsNullabilityAndDefaultsOfParameters() {
        assertThat(http.get("/kotlin/values?text=%20a").ok()).isEqualTo("a null 20")
        assertThat(http.get("/kotlin/blocking").ok()).isEqualTo("20 name")
        assertThat(http.get("/kotlin/blocking?size=1&sort=age").ok()).isEqualTo("1 age")
        http.get("/kotlin/values?size=51").hasErrors("query size max", "query text required")
        http.get("/kotlin/blocking?size=x").hasErrors("query size integer")
    }

    @ParameterizedTest
    @ValueSource(strings = ["/kotlin/search", "/kotlin/typed-search"])
    fun bindsADataClassFromAForm(path: String) {
        assertThat(http.get("$path?text=a").ok()).isEqualTo("Search(text=a, page=1, sort=name, tag=null)")
        assertThat(http.get("$path?text=a&page=2&tag=").ok()).isEqualTo("Search(text=a, page=2, sort=name, tag=null)")
        http.get(path).hasErrors("query text required")
        http.get("$path?text=long").hasErrors("query text max")
        http.get("$path?text=a&page=x").hasErrors("query page integer")
    }

    @Test
    fun usesABindingResultOnlyIfTheDataClassCanBeMade() {
        assertThat(http.get("/kotlin/rendered?text=long&page=0").ok()).isEqualTo("long 2")
        http.get("/kotlin/rendered").hasErrors("query text required")
    }

    @Test
    fun checksAHandlerThatReturnsAFlow() {
        assertThat(http.get("/kotlin/numbers?last=2").ok()).isEqualTo("[0,2]")
        http.get("/kotlin/numbers?last=0").hasErrors("query last min")
    }
}
