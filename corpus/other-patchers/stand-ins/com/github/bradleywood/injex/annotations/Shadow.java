package com.github.bradleywood.injex.annotations;

public @interface Shadow {}
