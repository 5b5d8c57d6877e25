package dev.portcullis.sample.users;

import dev.portcullis.UnknownFields;
import dev.portcullis.spring.Validate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
class UserController {
    private final Users users;

    UserController(Users users) {
        this.users = users;
    }

    @PostMapping("/users")
    @ResponseStatus(HttpStatus.CREATED)
    @Validate({
        "name=required|trim|string|max:40",
        "email=required|trim|lower|email|unique:users",
        "age=nullable|integer|between:18,120",
        "tags=list|max:5",
        "tags.*=string|alpha_dash|max:20"
    })
    User create(@RequestBody NewUser body) {
        return users.add(body);
    }

    @GetMapping("/users")
    List<User> find(@RequestParam(defaultValue = "20") @Validate("integer|between:1,100") int limit) {
        return users.newest(limit);
    }

    @GetMapping("/users/{id}")
    User get(@PathVariable long id) {
        return users.get(id);
    }

    /** An absent field stays as it is. Null clears the age, and is refused for the name and the email. */
    @PatchMapping("/users/{id}")
    @Validate(
            value = {
                "name=required|trim|string|max:40",
                "email=required|trim|lower|email|unique:users,email,ignore:id",
                "age=nullable|integer|between:18,120"
            },
            partial = true,
            unknownFields = UnknownFields.REJECT)
    User change(@PathVariable long id, @RequestBody Map<String, @Nullable Object> changes) {
        return users.change(id, changes);
    }
}
