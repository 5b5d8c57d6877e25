package dev.portcullis.spring.kotlin

import java.io.File
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test

class KotlinPageTest {
    private fun squeezed(code: String) = code.filterNot { it.isWhitespace() }.replace(",)", ")")

    @Test
    fun quotesOnlyCodeThatTheTestsRun() {
        val page = File("../docs/webflux-and-kotlin.md").readText()
        val tested = squeezed(File("src/test/kotlin/dev/portcullis/spring/kotlin/KotlinCases.kt").readText())
        val examples = Regex("```kotlin([^`]+)```").findAll(page).map { squeezed(it.groupValues[1]) }.toList()

        assertThat(examples).isNotEmpty().allMatch { it in tested }
    }
}
