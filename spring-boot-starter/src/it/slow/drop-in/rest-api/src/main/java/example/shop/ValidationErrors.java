package example.shop;

import jakarta.validation.ConstraintViolationException;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.validation.FieldError;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** The advice that such an application usually has. It lists the Java paths of the wrong values. */
@RestControllerAdvice
@ResponseStatus(HttpStatus.BAD_REQUEST)
public class ValidationErrors {
    record WrongValues(List<String> paths) {}

    @ExceptionHandler
    WrongValues body(MethodArgumentNotValidException exception) {
        return new WrongValues(
                exception.getFieldErrors().stream().map(FieldError::getField).toList());
    }

    @ExceptionHandler
    WrongValues parameters(ConstraintViolationException exception) {
        return new WrongValues(exception.getConstraintViolations().stream()
                .map(violation -> violation.getPropertyPath().toString())
                .toList());
    }
}
