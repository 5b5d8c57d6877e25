package dev.portcullis.sample.playground;

import dev.portcullis.Portcullis;
import dev.portcullis.spring.ValidateTypes;
import io.swagger.v3.oas.annotations.Hidden;
import java.time.Clock;
import java.util.Locale;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@Hidden
@RestController
class PlaygroundController {
    private final Sandbox sandbox;

    PlaygroundController(Clock clock) {
        this.sandbox = new Sandbox(Portcullis.builder().clock(clock));
    }

    @PostMapping("/playground")
    @ValidateTypes
    Verdict run(@RequestBody Trial trial, Locale locale) {
        return sandbox.run(trial, locale);
    }

    @ExceptionHandler
    ProblemDetail refuse(Mistake mistake) {
        return mistake.toProblem();
    }
}
