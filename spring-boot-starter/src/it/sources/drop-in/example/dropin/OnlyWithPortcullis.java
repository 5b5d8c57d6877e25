package example.dropin;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Marks a test of what an application gains by the move. Every other test runs in both builds. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(named = Build.PROPERTY, matches = "portcullis")
public @interface OnlyWithPortcullis {}
