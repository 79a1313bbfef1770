flat in uint occurrence;
in vec3 view_position, normal, colour;
out vec4 pixel;

const vec3 TOWARDS_LIGHT = vec3(-.33, .55, .77);

void main() {
  vec3 facet_normal = cross(dFdx(view_position), dFdy(view_position));
  vec3 lit = colour;
  if (u_is_shaded) {
    // Both sides are lit, so a mirrored copy or a reversed normal does no harm.
    vec3 outwards = length(normal) > .5
      ? normal * sign(dot(normal, facet_normal) * facet_normal.z + 1e-20)
      : facet_normal * sign(facet_normal.z);
    lit *= .5 + .5 * max(dot(normalize(outwards), TOWARDS_LIGHT), 0.);
  }
  // Zero is the background.
  uint id = occurrence + 1u;
  vec3 id_colour = vec3(uvec3(id, id >> 8, id >> 16) & 255u) / 255.;
  pixel = vec4(u_is_picking ? id_colour : mix(lit, u_surface, u_fade), 1);
}
