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

// An edge is darker than its face, unless that is nearly black.
vec3 edge_colour(uvec4 paint) {
  vec3 face = face_colour(paint);
  return max(face.r, max(face.g, face.b)) > .3 ? face * .25 : face + .22;
}

void main() {
  // Six vertices make the rectangle from one point to the next.
  uint index = uint(gl_VertexID) / 6u, corner_index = uint(gl_VertexID) - 6u * index;
  uvec4 start = fetch(texels, index), end = fetch(texels, index + 1u);
  uint stroke = end.w >> 24;
  uvec4 paint = paint_of(end.w & 0xffffffu);
  gl_Position = CLIPPED;
  // A click on an edge means the face that is seen there, which may be either of its two.
  if (stroke == NONE || !is_in_pass() || (u_is_picking && stroke == EDGE)) return;

  mat4x3 view = copy_view();
  vec3 from = view * vec4(uintBitsToFloat(start.xyz), 1), to = view * vec4(uintBitsToFloat(end.xyz), 1);
  // The bits of these two numbers say how far along and across the line each corner is.
  vec2 corner = vec2(uvec2(50, 44) >> corner_index & 1u), along = to.xy - from.xy;
  along = length(along) > 1e-4 ? normalize(along) : vec2(1, 0);
  float width = u_width * (stroke == DOT ? 3. : 1.);
  if (stroke == EDGE && u_tint.a == 0.) {
    // Edges that lie close together on the screen are thinner, or they would hide their faces.
    width *= .8 * clamp(uintBitsToFloat(copy.w) * length(view[0]) / 8., .3, 1.);
  }
  vec3 in_view = (corner.x > 0. ? to : from) + vec3(0, 0, stroke == EDGE ? .3 : 2.);
  in_view.xy += mat2(along, -along.y, along.x) * (corner - .5) * width;
  gl_Position = project(in_view);

  // Far wires are paler, which is the only cue of depth that they have.
  vec3 wire = mix(wire_colour(paint), u_surface, .4 * clamp(gl_Position.z * .8 + .5, 0., 1.));
  vec3 own = stroke == EDGE ? edge_colour(paint) : stroke == FAILED_EDGE ? u_alarm : wire;
  colour = vec4(u_tint.a > 0. ? u_tint.rgb : own, 1);
}
