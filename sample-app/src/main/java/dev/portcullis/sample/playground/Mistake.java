package dev.portcullis.sample.playground;

import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;

/** The schema or the data cannot be used as it is written. */
final class Mistake extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String input;
    private final String location;
    private final String remedy;

    Mistake(String input, String location, String problem, String remedy) {
        super(problem);
        this.input = input;
        this.location = location;
        this.remedy = remedy;
    }

    ProblemDetail toProblem() {
        ProblemDetail problem = ProblemDetail.forStatusAndDetail(HttpStatus.UNPROCESSABLE_CONTENT, getMessage());
        problem.setTitle("The " + input + " has a mistake");
        problem.setProperty("input", input);
        problem.setProperty("location", location);
        problem.setProperty("remedy", remedy);
        return problem;
    }
}
