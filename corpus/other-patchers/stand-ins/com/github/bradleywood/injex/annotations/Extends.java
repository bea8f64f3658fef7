package com.github.bradleywood.injex.annotations;

import java.lang.annotation.*;

@Retention(RetentionPolicy.RUNTIME)
public @interface Extends { Class<?> value() default void.class; String name() default ""; }
