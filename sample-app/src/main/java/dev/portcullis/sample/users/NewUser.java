package dev.portcullis.sample.users;

import java.util.List;
import org.jspecify.annotations.Nullable;

record NewUser(
        String name,
        String email,
        @Nullable Integer age,
        @Nullable List<String> tags) {}
