package example.shop;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Objects;
import lombok.Data;

@Data
public class Account {
    public interface Create {}

    @Null(groups = Create.class)
    private Long id;

    @NotBlank
    @Size(max = 8)
    @JsonProperty("user_name")
    private String userName;

    @AssertTrue
    private boolean adult;

    private List<@Email String> emails;

    @Valid
    private Review review;

    /** Not checked, since it lacks {@code @Valid}. */
    private Review draft;

    private String password;
    private String repeated;

    @JsonIgnore
    @AssertTrue(message = "The passwords differ.")
    public boolean isConfirmed() {
        return Objects.equals(password, repeated);
    }
}
