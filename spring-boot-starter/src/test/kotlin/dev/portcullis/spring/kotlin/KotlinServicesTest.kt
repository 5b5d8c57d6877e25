package dev.portcullis.spring.kotlin

import dev.portcullis.Rules
import dev.portcullis.Schema
import dev.portcullis.ViolationException
import dev.portcullis.spring.Validate
import dev.portcullis.spring.ValidateTypes
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration
import dev.portcullis.spring.autoconfigure.PortcullisReactorAutoConfiguration
import dev.portcullis.spring.webflux.WatchedLookups
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.yield
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.springframework.beans.factory.annotation.Autowired
import org.springframework.boot.autoconfigure.ImportAutoConfiguration
import org.springframework.context.annotation.Configuration
import org.springframework.context.annotation.Import
import org.springframework.stereotype.Service
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig

@Rules("alpha") @Target(AnnotationTarget.TYPE) annotation class Word

@SpringJUnitConfig(KotlinServicesTest.Application::class)
class KotlinServicesTest(@param:Autowired private val desk: Desk) {
    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration(PortcullisAutoConfiguration::class, PortcullisReactorAutoConfiguration::class)
    @Import(Desk::class, Glossary::class, WatchedLookups::class)
    class Application

    @Service
    class Glossary {
        fun add(words: List<@Word String>) = words.size
    }

    @Service
    class Desk {
        @ValidateTypes fun note(text: String, remark: String?, marks: List<Int>, gaps: List<Int?>) = "$text $remark"

        @ValidateTypes
        suspend fun enrol(member: NewMember, note: String? = null): NewMember {
            yield()
            return member
        }

        @Validate("name=trim|unique:members")
        suspend fun reserve(name: String): String? {
            yield()
            return name.ifEmpty { null }
        }

        @Validate("name=unique:members") suspend fun forget(name: String) = yield()

        @Validate("name=unique:members") suspend fun later(name: String): Flow<String> = flowOf(name)

        @Validate("name=alpha") fun letters(name: String): Flow<String> = flowOf(name)

        @Validate("size=max:5") fun page(size: Int = 9) = size

        fun invite(guests: List<@Rules("email") String>) = guests.size

        suspend fun count(@Validate("*=min:1") numbers: Flow<Int>) = numbers.toList().size
    }

    interface Create

    data class Badge(
        @Rules("max:3") @Rules("alpha", groups = [Create::class]) val code: String,
        val tags: List<@Rules("max:3") @Rules("alpha", groups = [Create::class]) String>,
    )

    @Test
    fun repeatedRulesKeepTheirGroups() {
        val badge = Badge("1234", listOf("1234"))

        assertThat(Schema.type(Badge::class.java).compile().validate(badge).violations())
            .hasToString("[code: max, tags.0: max]")
        assertThat(Schema.type(Badge::class.java, Create::class.java).compile().validate(badge).violations())
            .hasToString("[code: max, code: alpha, tags.0: max, tags.0: alpha]")
    }

    private fun violationsOf(call: suspend () -> Any?) =
        assertThrows<ViolationException> { runBlocking { call() } }.violations().map { it.toString() }

    /** What Java callers and deserializers can do to a non-null type. */
    @Suppress("UNCHECKED_CAST") private fun <T> forged(value: Any?) = value as T

    @Test
    fun allowsNullOnlyWhereTheTypeDoes() {
        assertThat(desk.note("a", null, listOf(1), listOf(null))).isEqualTo("a null")
        assertThat(violationsOf { desk.note(forged(null), null, forged(listOf(null)), listOf()) })
            .containsExactly("text: required", "marks.0: required")
    }

    @Test
    fun checksAndNormalizesTheArgumentsOfASuspendingFunction() {
        val member = NewMember(" Ann ", 30, null, "editor")

        assertThat(runBlocking { desk.enrol(member) }).isEqualTo(member.copy(name = "Ann"))
        assertThat(violationsOf { desk.enrol(member.copy(age = 3, tags = listOf("1"))) })
            .containsExactly("member.age: min", "member.tags.0: alpha")
    }

    @Test
    fun returnsEveryKindOfResultAfterALookup() {
        assertThat(runBlocking { desk.reserve(" a ") }).isEqualTo("a")
        assertThat(runBlocking { desk.reserve("") }).isNull()
        assertThat(runBlocking { desk.later("a").toList() }).containsExactly("a")
        runBlocking { desk.forget("a") }
        assertThat(violationsOf { desk.reserve("taken") }).containsExactly("name: unique")
        assertThat(violationsOf { desk.forget("taken") }).containsExactly("name: unique")
        assertThat(violationsOf { desk.later("taken").toList() }).containsExactly("name: unique")
    }

    @Test
    fun failsAFlowWhenItIsCollected() {
        val letters = desk.letters("1")

        assertThat(violationsOf { letters.toList() }).containsExactly("name: alpha")
    }

    @Test
    fun checksADefaultValueLikeAnyOther() {
        assertThat(violationsOf { desk.page() }).containsExactly("size: max")
    }

    @Test
    fun findsRulesThatAreOnlyOnATypeArgument(@Autowired glossary: Glossary) {
        assertThat(violationsOf { glossary.add(listOf("1")) }).containsExactly("words.0: alpha")
        assertThat(violationsOf { desk.invite(listOf("x")) }).containsExactly("guests.0: email")
    }

    @Test
    fun collectsAFlowThatHasRules() {
        assertThat(runBlocking { desk.count(flowOf(1, 2)) }).isEqualTo(2)
        assertThat(violationsOf { desk.count(flowOf(1, 0)) }).containsExactly("numbers.1: min")
    }

    @Test
    fun takesADataClassAsASchema() {
        val members = Schema.type(NewMember::class.java).compile()

        assertThat(members.validate(mapOf("age" to 3)).violations().map { it.toString() })
            .containsExactly("name: required", "age: min")
        assertThat(members.isValid(NewMember("Ann", 30, null))).isTrue()
    }
}
