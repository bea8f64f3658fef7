package io.github.wordandahalf.blueprint.annotations;

import java.lang.annotation.*;

@Retention(RetentionPolicy.RUNTIME)
public @interface Overwrite { String target(); }
