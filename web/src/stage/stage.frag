flat in uint occurrence;
in vec3 seen, normal, colour;
out vec4 pixel;

void main() {
  vec3 facet = cross(dFdx(seen), dFdy(seen)), lit = colour;
  if (IS_SHADED) {
    // Both sides are lit, so a mirrored copy or a reversed normal does no harm.
    vec3 outwards = normalize(length(normal) > .5 ? normal * sign(dot(normal, facet) * facet.z + 1e-20) : facet * sign(facet.z));
    lit *= .5 + .5 * max(dot(outwards, vec3(-.33, .55, .77)), 0.);
  }
  uint id = occurrence + 1u;
  pixel = vec4(IS_PICKING ? vec3(uvec3(id, id >> 8, id >> 16) & 255u) / 255. : mix(lit, SURFACE, FADE), 1);
}
