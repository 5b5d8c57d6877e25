package dev.portcullis.sample.users;

import dev.portcullis.spring.Validate;
import java.io.IOException;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartFile;

@RestController
class AvatarController {
    private final Users users;
    private final JdbcClient database;

    AvatarController(Users users, JdbcClient database) {
        this.users = users;
        this.database = database;
    }

    /** The file is judged by its content, so it is safe to serve as a PNG whatever the client called it. */
    @PutMapping(path = "/users/{id}/avatar", consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Validate("avatar=required|bail|mimes:png|max:1MB|dimensions:max_width=1024,max_height=1024")
    void upload(@PathVariable long id, @RequestPart MultipartFile avatar) throws IOException {
        database.sql("merge into avatars (user_id, png) values (?, ?)")
                .params(users.get(id).id(), avatar.getBytes())
                .update();
    }

    @GetMapping(path = "/users/{id}/avatar", produces = MediaType.IMAGE_PNG_VALUE)
    ResponseEntity<byte[]> download(@PathVariable long id) {
        return ResponseEntity.of(database.sql("select png from avatars where user_id = ?")
                .param(id)
                .query((row, index) -> row.getBytes("png"))
                .optional());
    }
}
