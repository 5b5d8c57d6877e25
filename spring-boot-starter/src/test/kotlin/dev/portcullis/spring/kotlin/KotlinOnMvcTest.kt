package dev.portcullis.spring.kotlin

import dev.portcullis.spring.http.SharedApplication
import org.springframework.boot.autoconfigure.EnableAutoConfiguration
import org.springframework.boot.test.context.SpringBootTest
import org.springframework.context.annotation.Configuration
import org.springframework.context.annotation.Import

@SpringBootTest(
    classes = [KotlinOnMvcTest.Application::class],
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = [SharedApplication.CONFIGURATION, "spring.main.web-application-type=servlet"],
)
class KotlinOnMvcTest : KotlinCases() {
    @Configuration(proxyBeanMethods = false) @EnableAutoConfiguration @Import(Members::class) class Application
}
