// What both vertex shaders know of the copy that they draw. `gpu_piece.rs` lays it out.
layout(location = 0) in vec4 row_x;
layout(location = 1) in vec4 row_y;
layout(location = 2) in vec4 row_z;
// Its occurrence, the texel where its palette starts, the number of its first face, and the bits of a
// typical length of its edges.
layout(location = 3) in uvec4 copy;

// The piece's points, and then its palettes.
uniform highp usampler2D texels;
// For each occurrence: the bits of its shift, and then its state, a flag and a colour. See `occurrences.rs`.
uniform highp usampler2D states;

flat out uvec2 numbers;
flat out vec4 colour;
#if CAN_CUT
out float kept;
#endif

const vec4 CLIPPED = vec4(2, 2, 2, 1);

uvec4 fetch(highp usampler2D from, uint index) {
  return texelFetch(from, ivec2(index & 4095u, index >> 12), 0);
}

bool is_in_pass(uvec4 occurrence) { return (u_states >> (occurrence.w & 7u) & 1) == 1; }

// The copy's origin is transformed apart, so that its rounding moves every vertex alike.
mat4x3 copy_view(uvec4 occurrence) {
  mat4 world = transpose(mat4(row_x, row_y, row_z, vec4(0, 0, 0, 1)));
  world[3].xyz += uintBitsToFloat(occurrence.xyz);
  return u_view * world;
}

// What perspective divides by.
float distance_of(vec3 in_view) { return 1. - u_convergence * in_view.z; }

vec4 project(vec3 in_view) {
  float w = distance_of(in_view), z = in_view.z;
#if CAN_CUT
  kept = dot(u_section, vec4(in_view, 1));
  // The depth at which the same line of sight meets the plane.
  if (u_is_cap) z = -dot(u_section.xyw, vec3(in_view.xy, w)) / (u_section.z + u_section.w * u_convergence);
#endif
  return vec4((in_view.xy + u_offset * w) * 2. / u_size, (u_depth.x * w - z) / u_depth.y, w);
}

// Red, green, blue and opacity, each up to 255. The red is 256 if the file gives no colour.
uvec4 paint_of(uvec4 occurrence, uint slot) {
  // The top bit tells a pick of a cap, as in `picking.rs`.
  numbers = uvec2(copy.x + 1u, copy.z + (u_is_cap ? 1u << 31 : slot));
  uvec4 paint = fetch(texels, copy.y + (u_is_cap ? 0u : slot));
  if ((occurrence.w & 8u) != 0u) paint.rgb = uvec3(occurrence.w) >> uvec3(8, 16, 24) & 255u;
  return paint;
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

