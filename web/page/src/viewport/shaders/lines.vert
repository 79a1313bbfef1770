// What is drawn on the way to a point, as in `geometry::Stroke`.
const uint NONE = 0u, WIRE = 1u, EDGE = 2u, DOT = 3u, FAILED_EDGE = 4u;

// A colour too like the background is mixed with the colour of text, until it stands out.
vec3 wire_colour(uvec4 paint) {
  vec3 own = vec3(paint.rgb) / 255.;
  float background = brightness(u_surface);
  float contrast = (brightness(own) - background) / (brightness(u_ink) - background);
  float ink_share = contrast < .55 ? (.55 - contrast) / (1. - contrast) : 0.;
  return has_colour(paint) ? mix(own, u_ink, ink_share) : mix(u_ink, u_surface, .15);
}

// An edge is darker than its face, unless that is nearly black. Edges that are few pixels `apart` are fainter,
// or they would hide their faces.
vec3 edge_colour(uvec4 paint, float apart) {
  vec3 face = face_colour(paint), edge = max(face.r, max(face.g, face.b)) > .3 ? face * .22 : face + .22;
  return mix(face * .8, edge, clamp(apart / 8., .35, 1.));
}

// Moves an end of a line to a corner of its rectangle.
vec2 corner_shift(vec2 along, vec2 corner, float width) {
  along = length(along) > 1e-4 ? normalize(along) : vec2(1, 0);
  return mat2(along, -along.y, along.x) * (corner - .5) * width;
}

void main() {
  // Two vertices make a hairline from one point to the next, and six a rectangle.
  uint vertex = uint(gl_VertexID), index = u_is_hairline ? vertex >> 1 : vertex / 6u;
  // The bits of these two numbers say how far along and across the line each corner is.
  uvec2 corner = uvec2(50, 44) >> (vertex - (u_is_hairline ? 2u : 6u) * index) & 1u;
  uvec4 start = fetch(texels, index), end = fetch(texels, index + 1u);
  uint stroke = end.w >> 24;
  uvec4 occurrence = fetch(states, copy.x), paint = paint_of(occurrence, end.w & 0xffffffu);
  // A click on an edge means the face that is seen there, which may be either of its two.
  bool is_drawn = stroke != NONE && is_in_pass(occurrence) && !(u_is_picking && stroke == EDGE);

  mat4x3 view = copy_view(occurrence);
  vec3 from = uintBitsToFloat(start.xyz), to = uintBitsToFloat(end.xyz);
  vec3 in_view = view * vec4(corner.x > 0u ? to : from, 1) + vec3(0, 0, stroke == EDGE ? .3 : 2.);
  if (!u_is_hairline) {
    float width = u_width * (stroke == DOT ? 3. : stroke == EDGE && u_tint.a == 0. ? .8 : 1.);
    vec3 along = view * vec4(to - from, 0);
    float w = distance_of(in_view);
    in_view.xy += w * corner_shift(along.xy * w + in_view.xy * along.z * u_convergence, vec2(corner), width);
  }
  gl_Position = is_drawn ? project(in_view) : CLIPPED;

  colour = vec4(u_tint.a > 0. ? u_tint.rgb : u_alarm, 1);
  if (u_tint.a == 0. && stroke == EDGE) {
    colour.rgb = edge_colour(paint, uintBitsToFloat(copy.w) * length(view[0]));
  } else if (u_tint.a == 0. && stroke != FAILED_EDGE) {
    // Far wires are paler, which is the only cue of depth that they have.
    colour.rgb = mix(wire_colour(paint), u_surface, .4 * clamp(gl_Position.z / gl_Position.w * .8 + .5, 0., 1.));
  }
}
