package dev.portcullis.spring.test;

import java.util.List;
import java.util.Set;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestMethod;

/** What a handler is mapped to, on either web stack. */
record Route(Set<String> patterns, Set<RequestMethod> methods, List<MediaType> consumes) {}
