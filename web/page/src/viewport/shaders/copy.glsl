// What both vertex shaders know of the copy that they draw. `gpu_piece.rs` lays it out.
layout(location = 0) in vec4 row_x;
layout(location = 1) in vec4 row_y;
layout(location = 2) in vec4 row_z;
// Its occurrence, the texel where its palette starts, the number of its first face, and the bits of a
// typical length of its edges.
layout(location = 3) in uvec4 copy;

// The piece's points, and then its palettes.
uniform highp usampler2D texels;
// The state of each occurrence.
uniform highp usampler2D states;

flat out uvec2 numbers;
flat out vec4 colour;

const vec4 CLIPPED = vec4(2, 2, 2, 1);

uvec4 fetch(highp usampler2D from, uint index) {
  return texelFetch(from, ivec2(index & 4095u, index >> 12), 0);
}

bool is_in_pass() { return u_state < 0 || int(fetch(states, copy.x).x) == u_state; }

// The copy's origin is transformed apart, so that its rounding moves every vertex alike.
mat4x3 copy_view() { return u_view * transpose(mat4(row_x, row_y, row_z, vec4(0, 0, 0, 1))); }

vec4 project(vec3 in_view) {
  return vec4((in_view.xy + u_offset) * 2. / u_size, (u_depth.x - in_view.z) / u_depth.y, 1);
}

// Red, green, blue and opacity, each up to 255. The red is 256 if the file gives no colour.
uvec4 paint_of(uint slot) {
  numbers = uvec2(copy.x + 1u, copy.z + slot);
  return fetch(texels, copy.y + slot);
}

bool has_colour(uvec4 paint) { return paint.r < 256u; }

float brightness(vec3 rgb) { return dot(rgb, vec3(.3, .59, .11)); }

// Black and white are drawn in from the ends, where shading would not show.
vec3 face_colour(uvec4 paint) {
  if (!has_colour(paint)) return vec3(.72, .75, .8);
  vec3 own = vec3(paint.rgb) / 255.;
  float darkness = 1. - max(own.r, max(own.g, own.b));
  return own * .92 + .2 * darkness * darkness;
}

