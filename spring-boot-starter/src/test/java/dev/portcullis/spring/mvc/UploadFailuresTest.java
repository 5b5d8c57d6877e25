package dev.portcullis.spring.mvc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.Multipart;
import dev.portcullis.spring.http.MultipartCases;
import dev.portcullis.spring.http.SharedApplication;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.util.FileSystemUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.multipart.MultipartException;

/** Whose fault an unreadable upload is, in an application that has its own handler for those. */
@SpringBootTest(
        classes = UploadFailuresTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {SharedApplication.CONFIGURATION, "spring.main.web-application-type=servlet"})
class UploadFailuresTest extends HttpCases {

    @TempDir
    static Path folder;

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({MultipartCases.Endpoints.class, Handlers.class})
    static class Application {}

    @RestControllerAdvice
    static class Handlers {

        @ExceptionHandler
        String upload(MultipartException failure) {
            return failure instanceof ErrorResponse known
                    ? "client " + known.getStatusCode().value()
                    : "server";
        }

        @ExceptionHandler
        String any(Exception failure) {
            return "other";
        }
    }

    @DynamicPropertySource
    static void storeUploads(DynamicPropertyRegistry properties) {
        properties.add("spring.servlet.multipart.location", () -> uploads().toString());
    }

    private static Path uploads() {
        return folder.resolve("uploads");
    }

    @Test
    void givesAMalformedBodyToTheApplicationsHandler() {
        assertThat(http.post("/parts/text", "multipart/form-data", new byte[9]).ok())
                .isEqualTo("client 400");
    }

    @Test
    void doesNotBlameTheClientForAFolderThatCannotBeWritten() throws IOException {
        FileSystemUtils.deleteRecursively(uploads());
        Files.createFile(uploads());
        try {
            assertThat(http.post("/parts/text", new Multipart().text("title", "a"))
                            .ok())
                    .isEqualTo("server");
        } finally {
            Files.delete(uploads());
        }
    }
}
