package dev.portcullis.spring.kotlin

import dev.portcullis.Rules
import dev.portcullis.spring.Validate
import dev.portcullis.spring.test.ValidationTester
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.ValueSource
import org.springframework.stereotype.Service
import org.springframework.web.bind.annotation.PostMapping
import org.springframework.web.bind.annotation.RequestBody
import org.springframework.web.bind.annotation.RestController

class KotlinTesterTest {

    data class Seat(@Rules("max:9") val row: Int, val name: String)

    @RestController
    class Seats {
        @PostMapping("/seats") @Validate suspend fun book(@RequestBody seat: Seat): Seat = error("The handler ran.")
    }

    @Service
    class Bookings {
        @Validate("row=max:9") suspend fun cancel(row: Int): Int = error("The method ran.")
    }

    @ParameterizedTest
    @ValueSource(strings = ["servlet", "reactive"])
    fun `suspending handler gives its verdict`(stack: String) {
        ValidationTester.of(Seats::class.java).withProperties("spring.main.web-application-type=$stack").use {
            assertThat(it.method("book").body("""{"row": 1, "name": "Bo"}""")).isValid()
            assertThat(it.method("book").body("""{"row": 10}""")).hasOnlyViolations("row: max", "name: required")
        }
    }

    @Test
    fun `suspending service gives its verdict`() {
        ValidationTester.of(Bookings::class.java).use {
            assertThat(it.method("cancel").param("row", 1)).isValid()
            assertThat(it.method("cancel").param("row", 10)).hasOnlyViolations("row: max")
        }
    }
}
