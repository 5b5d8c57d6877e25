package dev.portcullis.sample.users;

import java.util.List;
import org.jspecify.annotations.Nullable;

record User(long id, String name, String email, @Nullable Integer age, List<String> tags) {}
