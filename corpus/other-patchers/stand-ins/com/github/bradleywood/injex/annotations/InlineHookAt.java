package com.github.bradleywood.injex.annotations;

import java.lang.annotation.*;

@Retention(RetentionPolicy.RUNTIME)
public @interface InlineHookAt { String value(); String desc() default "()V"; int line() default 0; }
