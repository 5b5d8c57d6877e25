package dev.portcullis.spring.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.portcullis.Schema;
import dev.portcullis.Violation;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Pageable;
import org.springframework.http.ProblemDetail;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.samples.clinic.Owner;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.ui.ExtendedModelMap;
import org.springframework.ui.Model;

class FrameworkTypesTest {
    record Handles(
            Model model,
            Principal principal,
            UserDetails user,
            HttpServletRequest request,
            Pageable pageable,
            ProblemDetail problem,
            JdbcTemplate jdbc) {}

    @Test
    void applicationClassInSpringsPackageIsChecked() {
        Owner owner = new Owner("Franklin", new Owner.Address(null));

        assertThat(Schema.type(Owner.class).compile().validate(owner).violations())
                .extracting(Violation::path, Violation::code)
                .containsExactly(tuple("name", "max"), tuple("address.city", "required"));
    }

    @Test
    void nothingIsRequiredInsideAFrameworksObjects() {
        User user = (User) User.withUsername("ada").password("secret").build();
        user.eraseCredentials();
        Handles handles = new Handles(
                new ExtendedModelMap(),
                UsernamePasswordAuthenticationToken.unauthenticated(null, null),
                user,
                new MockHttpServletRequest(),
                Pageable.unpaged(),
                ProblemDetail.forStatus(400),
                new JdbcTemplate());

        assertThat(Schema.type(Handles.class).compile().validate(handles).violations())
                .isEmpty();
    }
}
