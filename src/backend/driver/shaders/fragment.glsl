// What a generated fragment shader calls. `uniforms.rs` has the meaning of each uniform.

uniform vec4 constants[4], lod_biases, fog_color, scissor, alpha_reference, destination[2];

vec3 fogged(vec3 color, float fog_factor) {
    return mix(fog_color.rgb, color, clamp(fog_factor, 0.0, 1.0));
}

// How much of a pixel lies within `radius` of a centre that is `offset` away, along one axis.
float overlap(float offset, float radius) {
    return max(min(abs(offset) + 0.5, radius) - max(abs(offset) - 0.5, -radius), 0.0);
}

// How much of a pixel lies between a line's ends, given how far inside each one its centre is.
float between_ends(vec2 inside) {
    return max(min(inside.x, 0.5) + min(inside.y, 0.5), 0.0);
}

// `table` holds the results for source and destination bits of 11, 10, 01 and 00.
vec4 logic(vec4 table, vec4 source, vec4 old) {
    vec4 s = floor(source * destination[1] + 0.5), d = floor(old * destination[1] + 0.5);
    vec4 result = vec4(0.0);
    float weight = 128.0;
    for (int bit = 0; bit < 8; bit++) {
        vec4 a = step(weight, s), b = step(weight, d);
        result += weight * mix(mix(table.wwww, table.zzzz, b), mix(table.yyyy, table.xxxx, b), a);
        s -= weight * a;
        d -= weight * b;
        weight *= 0.5;
    }
    return mod(result, destination[1] + 1.0) / destination[1];
}
