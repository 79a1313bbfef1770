layout(location = 4) in vec3 position;
layout(location = 5) in vec3 own_normal;
layout(location = 6) in uint slot;

out vec3 in_view, normal;

// A highlight is drawn over the very same triangles.
invariant gl_Position;

void main() {
  uvec4 occurrence = fetch(states, copy.x), paint = paint_of(occurrence, slot);
  float alpha = float(paint.a) / 255.;
  mat4x3 view = copy_view(occurrence);
  in_view = view * vec4(position, 1);
  bool is_drawn = is_in_pass(occurrence) && alpha >= u_alphas.x && alpha <= u_alphas.y;
  gl_Position = is_drawn ? project(in_view) : CLIPPED;

  // A mirrored copy shows the backs of its triangles, so its normals are reversed to match.
  mat3 axes = mat3(view) / length(view[0]);
  normal = axes * own_normal * sign(determinant(axes));
  // Even a face that is wholly transparent leaves a trace.
  colour = vec4(mix(face_colour(paint), u_tint.rgb, u_tint.a), u_opacity > 0. ? u_opacity : max(alpha, .12));
}
