package com.github.bradleywood.injex.annotations;

import java.lang.annotation.*;

@Retention(RetentionPolicy.RUNTIME)
public @interface InjexTarget { Class<?> value() default void.class; String name() default ""; }
