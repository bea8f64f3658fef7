package io.github.wordandahalf.blueprint.annotations;

import java.lang.annotation.*;

@Retention(RetentionPolicy.RUNTIME)
public @interface At { enum Location { HEAD, TAIL, LINE } Location location() default Location.HEAD; }
