package dev.portcullis.spring.kotlin

import dev.portcullis.Rules
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.springframework.boot.autoconfigure.AutoConfigurations
import org.springframework.boot.context.properties.ConfigurationProperties
import org.springframework.boot.context.properties.EnableConfigurationProperties
import org.springframework.boot.test.context.runner.ApplicationContextRunner

class KotlinPropertiesTest {

    data class Relay(@Rules("between:1,65535") val portNumber: Int = 25)

    @ConfigurationProperties("app.mail")
    data class MailProperties(
        @Rules("required|email") val from: String?,
        @Rules("max:25") val maxSize: Int = 10,
        val relays: List<Relay> = emptyList(),
    )

    @EnableConfigurationProperties(MailProperties::class) class Mail

    @ConfigurationProperties("app.copies") data class CopyProperties(val to: List<@Rules("email") String> = emptyList())

    @EnableConfigurationProperties(CopyProperties::class) class Copies

    @ConfigurationProperties("app.alerts")
    class AlertProperties {
        @Rules("max:3") var retryCount: Int = 0
        var to: List<@Rules("email") String> = emptyList()
    }

    @EnableConfigurationProperties(AlertProperties::class) class Alerts

    private val strict =
        ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(PortcullisAutoConfiguration::class.java))
            .withPropertyValues("portcullis.doubtful-rules=fail")

    @Test
    fun `valid data class starts`() {
        strict.withUserConfiguration(Mail::class.java).withPropertyValues("app.mail.from=a@example.com").run {
            assertThat(it.getBean(MailProperties::class.java).maxSize).isEqualTo(10)
        }
    }

    @Test
    fun `bad values of a data class are named as properties`() {
        strict
            .withUserConfiguration(Mail::class.java)
            .withPropertyValues("app.mail.max-size=26", "app.mail.relays[0].port-number=0")
            .run {
                assertThat(it.startupFailure)
                    .hasMessageContainingAll(
                        "3 rules are doubtful",
                        "app.mail.from: ",
                        "app.mail.max-size (",
                        "app.mail.relays[0].port-number (",
                    )
            }
    }

    @Test
    fun `class with mutable properties is checked`() {
        strict
            .withUserConfiguration(Alerts::class.java)
            .withPropertyValues("app.alerts.retry-count=4", "app.alerts.to[0]=root")
            .run {
                assertThat(it.startupFailure).hasMessageContainingAll("app.alerts.retry-count (", "app.alerts.to[0] (")
            }
    }

    @Test
    fun `rules on the items of a list are checked`() {
        strict.withUserConfiguration(Copies::class.java).withPropertyValues("app.copies.to[0]=root").run {
            assertThat(it.startupFailure).hasMessageStartingWith("app.copies.to[0] (")
        }
    }
}
