package com.github.bradleywood.injex.annotations;

import java.lang.annotation.*;

@Retention(RetentionPolicy.RUNTIME)
public @interface Implements { Class<?>[] value() default {}; String[] name() default {}; }
