// What a generated vertex shader calls. `uniforms.rs` has the meaning of each uniform.

invariant gl_Position;

attribute vec4 position, color, normal, size;
attribute vec4 texcoord0, texcoord1, texcoord2, texcoord3;

uniform vec4 combined[4], modelview[4], normal_matrix[3], pixel, fog_terms;
uniform vec4 material[4], lights[LIGHT_VECTORS];
uniform vec4 texture_matrix0[4], texture_matrix1[4], texture_matrix2[4], texture_matrix3[4];

#define TIMES(m, v) (m[0] * v.x + m[1] * v.y + m[2] * v.z + m[3] * v.w)

// A point is kept or dropped by its centre, but some drivers clip it as a square.
vec4 point_position(vec4 clip, vec2 xy) {
    bool inside = all(lessThanEqual(abs(clip.xyz), clip.www));
    return inside ? vec4(xy, clip.zw) : vec4(0.0, 0.0, 2.0, 1.0);
}

// The centre of an aliased point as section 3.3.1 has it: a pixel's centre for an odd side, and a
// corner for an even one. From there, no driver's subpixel grid can move it to other pixels.
vec2 snapped_to_pixels(vec4 clip, float side) {
    // The small step keeps a point on a pixel's edge from being rounded to just below it.
    vec2 window = (clip.xy / clip.w + 1.0) / pixel.xy + 1.0 / 512.0;
    bool odd = mod(side, 2.0) > 0.5;
    vec2 ndc = (odd ? floor(window) + 0.5 : floor(window + 0.5)) * pixel.xy - 1.0;
    return (odd ? ndc : min(ndc, 1.0)) * clip.w;
}

vec3 normalize_or_zero(vec3 v) {
    float squared = dot(v, v);
    return squared > 0.0 ? v * inversesqrt(squared) : v;
}

// In the lighting equation, 0 to the power of 0 is 1.
float power(float base, float exponent) {
    return base > 0.0 ? pow(base, exponent) : float(exponent == 0.0);
}

// A point at infinity becomes a very distant one.
vec3 eye_position() {
    vec4 eye = TIMES(modelview, position);
    return eye.xyz * (eye.w == 0.0 ? 1e9 : 1.0 / eye.w);
}

vec3 eye_normal() {
    return (normal_matrix[0] * normal.x + normal_matrix[1] * normal.y + normal_matrix[2] * normal.z).xyz;
}

float attenuation(vec4 terms, vec3 to_light) {
    float squared = dot(to_light, to_light);
    return 1.0 / (terms.x + terms.y * sqrt(squared) + terms.z * squared);
}

float spot(vec4 cone, float exponent, vec3 to_light) {
    float cosine = max(dot(to_light, cone.xyz), 0.0);
    return cosine >= cone.w ? power(cosine, exponent) : 0.0;
}

float specular_factor(vec3 n, vec3 to_light, float shininess) {
    vec3 halfway = normalize_or_zero(to_light + vec3(0.0, 0.0, 1.0));
    return dot(n, to_light) > 0.0 ? power(dot(n, halfway), shininess) : 0.0;
}
